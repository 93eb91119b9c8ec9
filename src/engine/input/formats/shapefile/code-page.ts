// Chooses the encoding of a shapefile's text: by its .cpg, the user's choice, the .dbf's language driver, or a guess.

import { mention } from '../../../base/options/mention.ts';
import { WESTERN } from '../../../base/text/decoding.ts';
import { describeEncoding } from '../../../base/text/encodings.ts';
import { isUtf8 } from '../../files/find-encoding.ts';
import { dosDecoder } from './dos-pages.ts';

export type Decode = (bytes: Uint8Array) => string;

const [SPACE, COMMA] = [32, 44];

/** Code pages whose label is not `windows-` and the number. */
const LABELS: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  20866: 'koi8-r',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** Code pages by language driver ID. 0x57 (the system's own) and 0x03 (a common default) are left out as unreliable. */
const CODE_PAGE_OF_DRIVER: Record<number, string> = {
  1: '437',
  2: '850',
  19: '932',
  38: '866',
  77: '936',
  78: '949',
  79: '950',
  80: '874',
  100: '852',
  101: '866',
  102: '865',
  103: '861',
  106: '737',
  107: '857',
  108: '863',
  120: '950',
  121: '949',
  122: '936',
  123: '932',
  124: '874',
  125: '1255',
  126: '1256',
  200: '1250',
  201: '1251',
  202: '1254',
  203: '1253',
  204: '1257',
};

function decoderOf(stated: string): Decode | undefined {
  const iso = /^(?:ISO)?[-_ ]?(?:8859[-_ ]?|2859)(\d+)$/i.exec(stated)?.[1];
  const page = /^(?:ANSI|OEM|IBM|DOS|CP|MS|windows)?[-_ ]?(\d+)$/i.exec(stated)?.[1];
  try {
    const decoder = new TextDecoder(iso ? `iso-8859-${iso}` : page ? (LABELS[page] ?? `windows-${page}`) : stated);
    // Node reads windows-1252 as Latin-1 unless it streams.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return page === undefined ? undefined : dosDecoder(page);
  }
}

/** `records` are the first records of the .dbf. */
export async function textDecoder(
  { cpg, chosen }: { cpg?: string; chosen?: string },
  languageDriver: number,
  records: Uint8Array,
  notes: Set<string>,
): Promise<Decode> {
  const known = decoderOf(cpg?.trim() ?? '');
  if (known) return known;
  const utf8 = new TextDecoder();
  let legacy = decoderOf(chosen ?? CODE_PAGE_OF_DRIVER[languageDriver] ?? '');
  let note = '';
  const isUnicode = isUtf8(records);
  if (!legacy) {
    // `guessEncoding` expects delimited text, so the padding between fields becomes commas.
    const values = records.map((byte, at) => (byte <= SPACE && records[at + 1] <= SPACE ? COMMA : byte));
    const { name, example } = isUnicode
      ? { name: WESTERN, example: '' }
      : await (await import('../../files/guess-encoding.ts')).guessEncoding(values);
    legacy = decoderOf(name);
    note = `No .cpg file names a code page that we know, so text was read as ${describeEncoding(name)}${example && `, as in "${example}"`}. If names look wrong, choose the encoding${mention('encoding')}.`;
  }
  return (bytes) => {
    const text = utf8.decode(bytes);
    // Short legacy text may pass for UTF-8 by chance, so UTF-8 is tried only if the first records are UTF-8.
    if (!legacy || (isUnicode ? !text.includes('\uFFFD') : bytes.every((byte) => byte < 128))) return text;
    if (note) notes.add(note);
    return legacy(bytes);
  };
}
