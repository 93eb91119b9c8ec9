// Guesses the legacy encoding of a text. It is loaded only for text that is not UTF-8, since the models are large.
import { decodeAs, WESTERN } from '../../base/text/decoding.ts';
import { ENCODINGS, parseEncoding } from '../../base/text/encodings.ts';
import { excerpt } from '../../base/words.ts';
import { namesAPlace } from '../detect/names.ts';
import type { Encoding } from './input.ts';

const SAMPLE_BYTES = 16_384;
/** The detector's names for the supersets that Windows writes. */
const SUPERSETS: Record<string, string> = {
  shift_jis: 'cp932',
  'euc-jp': 'euc_jis_2004',
  'euc-kr': 'cp949',
  big5: 'big5hkscs',
  'windows-874': 'cp874',
};
const CANDIDATES = Object.keys(ENCODINGS).filter((name) => name !== 'utf-8');
const OTHER_LATIN = /^windows-125[047]$/;

/** Keeps the distinct non-ASCII cells, which digits and repeats would drown. No separator here can be a trail byte. */
function nonAsciiCells(bytes: Uint8Array): Uint8Array {
  const cells = Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .split(/[,;"\t\r\n]/);
  const text = [...new Set(cells.filter((cell) => /[\x80-\xff]/.test(cell)))].join(' ');
  const end = text.length > SAMPLE_BYTES ? text.lastIndexOf(' ', SAMPLE_BYTES) : -1;
  return Uint8Array.from(text.slice(0, end > 0 ? end : SAMPLE_BYTES), (character) => character.charCodeAt(0));
}

async function confidencesOf(sample: Uint8Array): Promise<Map<string, number>> {
  // A static import would put a copy of the models into each worker's bundle.
  const { detectAll } = await import('jschardet');
  const detectEncodings = CANDIDATES.map((name) => SUPERSETS[name] ?? name);
  const found = detectAll(sample, { detectEncodings, minimumThreshold: 0 });
  return new Map(found.map(({ encoding, confidence }) => [parseEncoding(encoding ?? WESTERN), confidence]));
}

/** Lower-cases Windows Cyrillic and Greek. Official registers use capitals, which the models hardly know. */
const lowerCased = (sample: Uint8Array) => sample.map((byte) => (byte >= 0xc0 && byte < 0xe0 ? byte + 32 : byte));

/** Patterns that a wrong decoding leaves in a word, and that real text hardly has. */
const ODDITIES = [
  /[\ufffd\p{Cc}\p{Co}\u2500-\u25ff]/u,
  // Signs among letters, as in `Ma³a` and `•\ŽQ`.
  /\p{L}[¡-©«¬®-³¶¸¹»-¿×÷†‡‰•ƒˆ˜‚„‹›]+\p{L}|[¤¦¨¬¯¶¸†‡‰ƒˆ˜]/u,
  /[a-z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}]|[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}][a-z]/iu,
  /[a-z][\p{sc=Han}\p{sc=Hang}\uff61-\uff9f]|[\p{sc=Han}\p{sc=Hang}\uff61-\uff9f][a-z]{2}|^[A-Z]+\p{sc=Han}[A-Z]*$/u,
  /[^\P{Ll}a-zß]\p{Lu}\P{Lu}|\p{Ll}[^\P{Lu}A-Z]/u,
  /[^\P{sc=Latn}A-Za-z]{4}/u,
  /(?:^|\P{L})[ьъыЬЪЫ]|[ςךםןףץ]\p{L}/u,
];

/** The share, from 0 to 1, of these non-ASCII words that have none of the `ODDITIES`. */
function soundness(words: string[]): number {
  return words.filter((word) => !ODDITIES.some((oddity) => oddity.test(word))).length / (words.length || 1);
}

/**
 * The detector's models were made from prose, but a table has only a few names. So its scores are weighted by how
 * plausible each decoding looks, and a header that decodes to a word such as "latitude" decides.
 */
export async function guessEncoding(bytes: Uint8Array): Promise<Encoding> {
  const sample = nonAsciiCells(bytes);
  const [asWritten, inLowerCase] = await Promise.all([sample, lowerCased(sample)].map(confidencesOf));
  const readings = CANDIDATES.map((name) => {
    const text = decodeAs(name, sample);
    const words = text.split(/[ |]/).filter((word) => /[^ -~]/.test(word));
    const isHeader = words.slice(0, 200).some((word) => !/[a-z]/i.test(word) && namesAPlace(word));
    const isInCapitals = /^windows-125[13]$/.test(name) && !/[а-яα-ω]/.test(text);
    const confidence = (isInCapitals ? inLowerCase : asWritten).get(name) ?? 0;
    // The Latin encodings share most letters, so the commonest needs a clear reason to lose.
    const belief = name === WESTERN ? confidence * 1.25 + 0.015 : confidence + (OTHER_LATIN.test(name) ? 0 : 0.005);
    return {
      name,
      example: excerpt(words.slice(0, 3).join(' '), 40),
      score: belief * soundness(words) ** 3 + Number(isHeader),
    };
  });
  const { name, example } = readings.reduce((a, b) => (b.score > a.score ? b : a));
  return { name, example };
}
