// The encodings of text, by their names in the WHATWG Encoding Standard, which browsers and Node both decode.
import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';

export const ENCODINGS = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Windows-1252 (Western)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1257': 'Windows-1257 (Baltic)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'koi8-r': 'KOI8-R (Cyrillic)',
  ibm866: 'IBM866 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-874': 'Windows-874 (Thai)',
  shift_jis: 'Shift-JIS (Japanese)',
  'euc-jp': 'EUC-JP (Japanese)',
  gb18030: 'GBK (Chinese)',
  big5: 'Big5 (Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
};

/** Maps the code page numbers that Windows and Python use, as in `cp932`, to WHATWG labels. */
const CODE_PAGES: Record<string, string> = { 932: 'sjis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 874: 'tis-620' };

/** The standard name for any of an encoding's labels. */
export function parseEncoding(label: string): string {
  try {
    const { encoding } = new TextDecoder(CODE_PAGES[label.replace(/^cp/i, '')] ?? label);
    return encoding === 'gbk' ? 'gb18030' : encoding;
  } catch {
    throw new UsageError(
      `"${excerpt(label, 40)}" is not an encoding that we can read. Use one such as shift_jis, gbk or windows-1251.`,
    );
  }
}

export const describeEncoding = (name: string) => ENCODINGS[name as keyof typeof ENCODINGS] ?? name.toUpperCase();
