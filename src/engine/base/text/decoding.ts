const utf8 = new TextDecoder('utf-8');
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

export const WESTERN = 'windows-1252';

/** Decodes as a stream, because otherwise Node 20 treats Windows-1252 as Latin-1 and loses € and curly quotes. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    strictUtf8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Decodes each line as UTF-8 or else Windows-1252, since files mix them. Other encodings are converted earlier. */
export function decodeText(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (!text.includes('\uFFFD') || isValidUtf8(bytes)) return text;
  const western = decodeAs(WESTERN, bytes).split('\n');
  const isSound = (line: string) =>
    !line.includes('\uFFFD') || (line.indexOf('\uFFFD') === line.length - 1 && /[^\0-\x7F\uFFFD]/.test(line));
  return text
    .split('\n')
    .map((line, at) => (isSound(line) ? line : western[at]))
    .join('\n');
}

/** Detects UTF-16 by its byte-order mark, or by the zero byte in each ASCII character. */
export function sniffUtf16(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(head.length, 512) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs * 2; i += 2) {
    if (head[i] >= 9 && head[i + 1] === 0) little++;
    if (head[i] === 0 && head[i + 1] >= 9) big++;
  }
  if (pairs < 2) return undefined;
  return little > pairs * 0.8 ? 'utf-16le' : big > pairs * 0.8 ? 'utf-16be' : undefined;
}

export function looksBinary(head: Uint8Array): boolean {
  const sample = head.subarray(0, 4096);
  let controls = 0;
  for (let at = 0; at < sample.length; at++) if (sample[at] < 9 || (sample[at] > 13 && sample[at] < 26)) controls++;
  return controls > 1 && controls > sample.length * 0.02;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}

export const opening = (head: Uint8Array) => decodeText(head.subarray(0, 200)).trimStart();

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
