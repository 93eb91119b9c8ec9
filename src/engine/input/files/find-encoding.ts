// Determines the encoding of delimited text, and words the note that reports a guess.
import { MiB } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { looksBinary, startsWith } from '../../base/text/decoding.ts';
import { describeEncoding } from '../../base/text/encodings.ts';
import { type OpenFile, readRange, readUpTo } from './bytes.ts';
import { type Input, isSeekable, openInput } from './input.ts';

const HEAD_BYTES = MiB / 4;
const PROBES = { count: 8, bytes: 16_384 };
const LF = 10;

const lenient = new TextDecoder();
const isAscii = (bytes: Uint8Array) => lenient.decode(bytes).search(/[^\0-\x7f]/) < 0;

/** Tolerates a few damaged characters. In other encodings, under half the non-ASCII ones are valid UTF-8 by chance. */
export function isUtf8(bytes: Uint8Array): boolean {
  // Streaming leaves out a character that is cut at the end.
  const wide = new TextDecoder().decode(bytes, { stream: true }).replace(/[\0-\x7f]+/g, '');
  const sound = wide.replaceAll('\ufffd', '').length;
  if (sound === wide.length) return true;
  // An earlier conversion may have written the replacement character itself, which is sound UTF-8.
  const written = bytes.reduce(
    (sum, byte, at) => sum + Number(byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd),
    0,
  );
  return sound + written >= wide.length * 0.75;
}

/** The head, or if that is all ASCII, the first of a few later stretches that is not. */
async function nonAsciiSample(open: OpenFile, input: Input, head: Uint8Array): Promise<Uint8Array> {
  if (head.length < HEAD_BYTES || !isSeekable(input) || !isAscii(head)) return head;
  for (let probe = 1; probe <= PROBES.count; probe++) {
    const end = Math.floor((input.file.size * probe) / PROBES.count);
    const bytes = await readRange(open, input.file, end - PROBES.bytes, end);
    const lines = bytes.subarray(bytes.indexOf(LF) + 1);
    if (!isAscii(lines)) return lines;
  }
  return head;
}

/** A byte-order mark overrules the user's encoding, which may have been meant for other files of the run. */
export async function withEncoding(open: OpenFile, { encoding: given, ...input }: Input): Promise<Input> {
  if (input.utf16) return input;
  const head = await readUpTo(await openInput(open, input), HEAD_BYTES, input.file.size + 1);
  if (startsWith(head, '\xef\xbb\xbf')) return input;
  if (given) return { ...input, encoding: given };
  if (looksBinary(head)) return input;
  if (lenient.decode(head).includes('\x1b$B')) return { ...input, encoding: { name: 'iso-2022-jp', example: '' } };
  const bytes = await nonAsciiSample(open, input, head);
  if (isUtf8(bytes)) return input;
  const { guessEncoding } = await import('./guess-encoding.ts');
  return { ...input, encoding: await guessEncoding(bytes) };
}

export function encodingNotes({ encoding }: Input, subject = 'The text'): string[] {
  if (encoding?.example === undefined) return [];
  const example = encoding.example && `, as in "${encoding.example}"`;
  return [
    `${subject} is not UTF-8, and was read as ${describeEncoding(encoding.name)}${example}. If names look wrong, choose the encoding${mention('encoding')}.`,
  ];
}
