// The list of formats. Each is known by its content, and its module is loaded when a file needs it.

import { decodeText, opening, startsWith } from '../../base/text/decoding.ts';
import { COUNTS_SIGNATURE } from './counts.ts';
import type { Format } from './format.ts';

interface Listing {
  /** A test of the first 4,096 bytes or, for a format based on zip, the name of a member that it must have. */
  sniff: ((head: Uint8Array) => boolean) | string;
  /** The format needs random access, so inside an archive it is unpacked first. */
  needsFile?: true;
  load(): Promise<Format>;
}

/** The name of the first element, with no prefix. */
const xmlRoot = (head: Uint8Array) =>
  /^\s*<(?:[\w.-]+:)?(\w+)[\s>/]/.exec(
    decodeText(head).replace(/<!--.*?-->|<!DOCTYPE[^[>]*\[.*?\]\s*>|<[?!][^>]*>/gs, ''),
  )?.[1];

/** The first format that matches is taken, so the order matters. */
export const FORMATS = {
  parquet: {
    sniff: (head) => startsWith(head, 'PAR1'),
    needsFile: true,
    load: async () => (await import('./parquet/index.ts')).parquet,
  },
  xlsx: { sniff: 'xl/workbook.xml', needsFile: true, load: async () => (await import('./workbook/xlsx.ts')).xlsx },
  shapefile: {
    sniff: (head) => startsWith(head, '\x00\x00\x27\x0a'),
    load: async () => (await import('./shapefile/index.ts')).shapefile,
  },
  counts: {
    sniff: (head) => opening(head).startsWith(COUNTS_SIGNATURE),
    load: async () => ({ head: async (_, { input }) => ({ role: 'counts', input }) }),
  },
  json: {
    // RFC 8142 puts a record separator before each feature.
    sniff: (head) => /^(?:\{\s*["}]|\[\s*[[{\]])/.test(opening(head).replace('\x1e', '')),
    load: async () => (await import('./json/index.ts')).json,
  },
  geopackage: {
    sniff: (head) => startsWith(head, 'SQLite format 3\0'),
    needsFile: true,
    load: async () => (await import('./geopackage/index.ts')).geopackage,
  },
  kml: {
    sniff: (head) => /^(?:kml|Document|Folder|Placemark)$/.test(xmlRoot(head) ?? ''),
    load: async () => (await import('./xml/kml.ts')).kml,
  },
  gpx: { sniff: (head) => xmlRoot(head) === 'gpx', load: async () => (await import('./xml/gpx.ts')).gpx },
  markup: {
    sniff: (head) => /^(?:workbook|html|head|body|meta|style|div|table)$/i.test(xmlRoot(head) ?? ''),
    needsFile: true,
    load: async () => (await import('./workbook/markup.ts')).markup,
  },
} satisfies Record<string, Listing>;

export type FormatName = keyof typeof FORMATS;

/** Identifies a format by a file's first bytes or a zip's member names. Null means text or a plain archive. */
export function sniffFormat(sign: Uint8Array | string[]): FormatName | null {
  const fits = ({ sniff }: Listing) =>
    typeof sniff === 'string' ? Array.isArray(sign) && sign.includes(sniff) : !Array.isArray(sign) && sniff(sign);
  return (Object.keys(FORMATS) as FormatName[]).find((name) => fits(FORMATS[name])) ?? null;
}

export const loadFormat = (name: string): Promise<Format> => FORMATS[name as FormatName].load();
