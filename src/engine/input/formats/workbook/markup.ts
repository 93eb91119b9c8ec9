// Reads what web sites export as "Excel": the XML spreadsheet of 2003, or the tables of an HTML page.
import { InputError } from '../../../base/errors.ts';
import { LIMITS } from '../../../base/limits.ts';
import { decodeText, sniffUtf16 } from '../../../base/text/decoding.ts';
import { type FileRef, type OpenFile, readWhole } from '../../files/bytes.ts';
import { isUtf8 } from '../../files/find-encoding.ts';
import type { Format, Sheet } from '../format.ts';
import { ONE_DAY, SheetWriter, withHoldings } from './sheet-writer.ts';
import { attributeNamed, elementsNamed, unescaped, withoutTags } from './tags.ts';

const [WORKSHEET, ROW, CELL, DATA, COMMENT] = ['Worksheet', 'Row', 'Cell', 'Data', 'Comment'].map(elementsNamed);
const [nameOf, indexOf, mergedOf] = ['Name', 'Index', 'MergeAcross'].map(attributeNamed);
const [columnSpan, rowSpan] = ['colspan', 'rowspan'].map(attributeNamed);
/** A page whose tables have no places and no more rows than this is a site's message, and not an export. */
const FEW_ROWS = 5;

function textOf(bytes: Uint8Array): string {
  const stated = /(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(decodeText(bytes.subarray(0, 4096)))?.[1];
  try {
    const decoder = new TextDecoder(sniffUtf16(bytes.subarray(0, 4096)) || (isUtf8(bytes) ? 'utf-8' : (stated ?? '')));
    return decoder.decode(bytes, { stream: true });
  } catch {
    return decodeText(bytes);
  }
}

function xmlSheet([, tag, content = '']: RegExpMatchArray): Sheet | null {
  if (content.includes('SheetVeryHidden')) return null;
  const writer = new SheetWriter();
  for (const [, rowTag, row = ''] of content.matchAll(ROW)) {
    const cells: string[] = [];
    let column = 0;
    for (const [, cellTag, cell = ''] of row.matchAll(CELL)) {
      column = Number(indexOf(cellTag) ?? column + 1);
      const [[, , data = ''] = []] = cell.replace(COMMENT, '').matchAll(DATA);
      // A time with no date lies on the last day of 1899.
      if (column <= LIMITS.columns)
        cells[column - 1] = withoutTags(data)
          .replace(/^1899-12-31T/, '')
          .replace(/^1900-01-01T00:00:00(?:\.0+)?$/, ONE_DAY);
      column += Number(mergedOf(cellTag) ?? 0);
    }
    writer.addRow(cells, Number(indexOf(rowTag) ?? 0));
  }
  return writer.sheet(unescaped(nameOf(tag) ?? ''));
}

/** HTML may leave out the closing tags of rows and cells, so it is split at the opening ones. */
function htmlSheet(table: string, at: number): Sheet | null {
  const writer = new SheetWriter();
  const spanning: { text: string; rows: number }[] = [];
  for (const row of table
    .split(/<\/table/i, 1)[0]
    .split(/<tr(?=[\s>])/i)
    .slice(1)) {
    const cells: string[] = [];
    const carryDown = () => {
      while (spanning[cells.length]?.rows > 1) {
        spanning[cells.length].rows--;
        cells.push(spanning[cells.length].text);
      }
    };
    for (const cell of row.split(/<t[dh](?=[\s/>])/i).slice(1)) {
      carryDown();
      const tag = cell.slice(0, cell.indexOf('>') + 1);
      const text = withoutTags(cell.slice(tag.length).replace(/<br\b[^<>]*>/gi, ' ')).replace(/\s+/g, ' ');
      const end = Math.min(LIMITS.columns, cells.length + (Number(columnSpan(tag)) || 1));
      for (let own = text; cells.length < end; own = '')
        spanning[cells.push(own) - 1] = { text: own, rows: Number(rowSpan(tag)) || 1 };
    }
    carryDown();
    writer.addRow(cells);
  }
  return writer.sheet(`Table ${at + 1}`);
}

async function sheets(open: OpenFile, file: FileRef): Promise<Sheet[]> {
  const text = textOf(await readWhole(file.name, open(file, 0, file.size))).replace(/<!--.*?(?:-->|$)/gs, '');
  const ofXml = [...text.matchAll(WORKSHEET)].flatMap((sheet) => xmlSheet(sheet) ?? []);
  const tables = ofXml.length > 0 ? [] : text.split(/<table(?=[\s>])/i).slice(1);
  const found = await withHoldings([...ofXml, ...tables.flatMap((table, at) => htmlSheet(table, at) ?? [])]);
  if (ofXml.length === 0 && !found.some(({ holds, rows = 0 }) => holds || rows > FEW_ROWS))
    throw new InputError(
      file.name,
      'this is a web page with no table of data. If it is a failed download, fetch it again.',
    );
  if (!(ofXml.length > 0 ? /<\/[\w:]*Workbook\s*>/ : /<\/table/i).test(tables.at(-1) ?? text))
    throw new InputError(
      file.name,
      'its table ends too early, so the file was cut short. Download or export it again.',
    );
  return found;
}

export const markup: Format = { sheets };
