// Reads an Excel workbook (.xlsx), streaming each sheet into CSV.
import { InputError } from '../../../base/errors.ts';
import { LIMITS, MiB } from '../../../base/limits.ts';
import { excerpt, formatBytes } from '../../../base/words.ts';
import type { FileRef, OpenFile } from '../../files/bytes.ts';
import { entryChunks, zipEntries } from '../../files/zip.ts';
import type { Format, Sheet } from '../format.ts';
import { addRows, dateStyles, richText, type Shared } from './cells.ts';
import { SheetWriter, withHoldings } from './sheet-writer.ts';
import { attributeNamed, elementsNamed, unescaped } from './tags.ts';

const [SHEET, RELATION, STRING, PROPERTIES] = ['sheet', 'Relationship', 'si', 'workbookPr'].map(elementsNamed);
const [idOf, nameOf, stateOf] = ['id', 'name', 'state'].map(attributeNamed);
const [typeOf, targetOf, from1904] = ['Type', 'Target', 'date1904'].map(attributeNamed);

/** The parts of one workbook. What they unpack to is counted, since an archive can lie about its sizes. */
class Parts {
  private unpacked = 0;

  constructor(
    private readonly open: OpenFile,
    private readonly file: FileRef,
    private readonly entries: { filename: string; uncompressedSize: number }[],
  ) {}

  /** Yields the part's text in runs that end with a whole `element`, and then the rest. A missing part is empty. */
  async *runs(path: string | undefined, element?: string): AsyncGenerator<string> {
    const index = this.entries.findIndex(({ filename }) => filename.toLowerCase() === path?.toLowerCase());
    if (index < 0) return;
    this.refuseOver(this.unpacked + this.entries[index].uncompressedSize);
    const [decoder, closer] = [new TextDecoder(), new RegExp(`^.*</(?:[\\w.-]+:)?${element}>`, 's')];
    let held = '';
    for await (const chunk of entryChunks(this.open, this.file, { index }, this.file.name)) {
      this.unpacked += chunk.length;
      this.refuseOver(this.unpacked);
      const text = decoder.decode(chunk, { stream: true });
      const end = (element && closer.exec(text)?.[0].length) || 0;
      if (end > 0) yield held + text.slice(0, end);
      held = (end > 0 ? '' : held) + text.slice(end);
    }
    yield held;
  }

  async text(path: string | undefined): Promise<string> {
    for await (const whole of this.runs(path)) return whole;
    return '';
  }

  private refuseOver(bytes: number): void {
    if (bytes <= LIMITS.workbookBytes) return;
    throw new InputError(
      this.file.name,
      `the workbook unpacks to ${formatBytes(bytes)} or more, over the limit of ${LIMITS.workbookBytes / MiB} MiB. Save the sheet as CSV, which has no limit.`,
    );
  }
}

async function readSheet(parts: Parts, file: string, name: string, path: string, shared: Shared) {
  const writer = new SheetWriter();
  let last = '';
  for await (const run of parts.runs(path, 'row')) {
    addRows(run, shared, writer);
    last = run;
  }
  if (/<\/[\w:]*worksheet\s*>|<[\w:]*worksheet[^<>]*\/>/.test(last)) return writer.sheet(name);
  throw new InputError(file, `the sheet "${excerpt(name, 60)}" is damaged. Save the workbook again as .xlsx or CSV.`);
}

async function sheets(open: OpenFile, file: FileRef): Promise<Sheet[]> {
  const parts = new Parts(open, file, await zipEntries(open, file));
  const book = await parts.text('xl/workbook.xml');
  const relations = [...(await parts.text('xl/_rels/workbook.xml.rels')).matchAll(RELATION)].map(([, tag]) => ({
    id: idOf(tag),
    type: typeOf(tag)?.replace(/.*\//, ''),
    path: unescaped(targetOf(tag) ?? '').replace(/^(?:\/|(\.\/|))/, (_, near) => (near === undefined ? '' : 'xl/')),
  }));
  const pathOf = (kind: string) => relations.find(({ type }) => type === kind)?.path ?? `xl/${kind}.xml`;
  const [[, properties = ''] = []] = book.matchAll(PROPERTIES);
  const shared: Shared = {
    strings: [],
    isDate: dateStyles(await parts.text(pathOf('styles'))),
    firstYear: /^\s*(?:1|true|on)\s*$/i.test(from1904(properties) ?? '') ? 1904 : 1900,
  };
  for await (const run of parts.runs(pathOf('sharedStrings'), 'si'))
    for (const [, , string = ''] of run.matchAll(STRING)) shared.strings.push(richText(string));

  const found: Sheet[] = [];
  for (const [, tag] of book.matchAll(SHEET)) {
    const { type, path = '' } = relations.find(({ id }) => id === idOf(tag)) ?? {};
    // A chart is no table, and a "very hidden" sheet belongs to a macro: Excel itself never offers it.
    if (/chart|dialog|macro/i.test(type ?? '') || stateOf(tag) === 'veryHidden') continue;
    const name = unescaped(nameOf(tag) ?? '');
    // A sheet that cannot be read might hold anything, and stops the file only once it is chosen.
    const sheet = await readSheet(parts, file.name, name, path, shared).catch(
      (problem: unknown): Sheet => ({ name, holds: 'either', problem }),
    );
    if (sheet) found.push(sheet);
  }
  return withHoldings(found);
}

export const xlsx: Format = { sheets };
