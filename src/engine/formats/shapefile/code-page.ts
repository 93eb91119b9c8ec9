// The encoding of a shapefile's text: by its .cpg, else by a byte in its table.
import { decodeText } from '../../files/text.ts';
import { excerpt } from '../../words.ts';

export type Decode = (bytes: Uint8Array) => string;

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

/** By language driver. 0x57 says only "this computer's", and 0x03 is often written without a thought. */
const LANGUAGES: Record<number, string> = {
  19: '932',
  38: '866',
  77: '936',
  78: '949',
  79: '950',
  80: '874',
  101: '866',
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
  const page = /^(?:ANSI|OEM|CP|MS|windows)?[-_ ]?(\d+)$/i.exec(stated)?.[1];
  try {
    const decoder = new TextDecoder(iso ? `iso-8859-${iso}` : page ? (LABELS[page] ?? `windows-${page}`) : stated);
    // Node reads windows-1252 as Latin-1 unless it streams.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

export function textDecoder(cpg: string | undefined, language: number, notes: Set<string>): Decode {
  const stated = cpg?.trim() ? decoderOf(cpg.trim()) : undefined;
  if (stated) return stated;
  const marked = language in LANGUAGES ? decoderOf(LANGUAGES[language]) : undefined;
  const utf8 = new TextDecoder();
  return (bytes) => {
    const text = utf8.decode(bytes);
    if (!text.includes('\uFFFD')) return text;
    if (marked) return marked(bytes);
    const cause = cpg?.trim()
      ? `The code page "${excerpt(cpg.trim(), 30)}" is not known`
      : 'No .cpg file names the code page';
    notes.add(`${cause}, so it was guessed. If names look wrong, write the right one, such as 1251, in a .cpg file.`);
    return decodeText(bytes);
  };
}
