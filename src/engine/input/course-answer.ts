// Parses an answer to the course assignment (a list of hot cells or of zone counts), so that it can be checked.
import { InputError } from '../base/errors.ts';
import { withUnixLineEnds } from '../base/text/decoding.ts';
import { excerpt } from '../base/words.ts';
import { type Fault, type FaultyLine, type LineNumber, lineName } from './answer/form.ts';
import { type AnswerKind, fieldsOf, type Reading, readLine, TABLE_FRAME, unwrapped } from './answer/line.ts';
import { haveRowNumbers, withoutRowNumber } from './answer/row-numbers.ts';

export type AnswerLine = Pick<Reading, 'key' | 'value'>;

/** A line that could not be read stays in the list, with its text as its key, so that it shows as an extra one. */
export interface GivenLine extends AnswerLine, LineNumber {
  text: string;
  isRead: boolean;
}

export interface Answer {
  name: string;
  kind: AnswerKind;
  lines: GivenLine[];
  faults: FaultyLine[];
}

interface Part {
  name: string;
  text: string;
}

interface Row extends LineNumber {
  text: string;
  /** Set for a line that holds no data. */
  filler?: Fault;
  reading?: Reading | null;
}

const SCORE_NAME = /^(?:z|z_?score|g_?score|score)$/i;
/** The `csv` format of cells, which is a form of our own and so no mistake. */
const OUR_HEADER = 'x,y,step,west,south,east,north,';

function rowsOf({ text: whole }: Part, part?: string): Row[] {
  const texts = withUnixLineEnds(whole).split('\n');
  const used = texts.slice(0, texts.findLastIndex((text) => text.trim() !== '') + 1);
  const first = used.find((text) => text.trim() !== '' && !TABLE_FRAME.test(text)) ?? '';
  const names = fieldsOf(unwrapped(excerpt(first.replaceAll('\t', ','), 1000)).body);
  const header = names.some((name) => /^-?\d/.test(name)) || readLine(first) ? null : first;
  const areNumbered = haveRowNumbers(used.filter((text) => text !== header));
  // The course calls the day z, so only a later column can be the score.
  const scoreColumn = names
    .slice(areNumbered ? 1 : 0)
    .findIndex((name, at) => header !== null && at >= 3 && SCORE_NAME.test(name));
  const isOurs = names.join().startsWith(OUR_HEADER);
  return used.flatMap((text, at): Row | [] => {
    const row = { text, line: at + 1, ...(part && { part }) };
    if (text.trim() === '') return { ...row, filler: 'blank' };
    if (TABLE_FRAME.test(text)) return { ...row, filler: 'table' };
    if (text === header)
      return isOurs ? [] : { ...row, filler: unwrapped(text).wrapping === 'table' ? 'table' : 'header' };
    const reading = readLine(areNumbered ? withoutRowNumber(text) : text, scoreColumn < 0 ? undefined : scoreColumn);
    if (isOurs && reading) reading.faults = [];
    if (areNumbered) reading?.faults.push('rowNumbers');
    return { ...row, reading };
  });
}

/** Reads the part files that Spark writes as one answer, in the order of their names. */
export function parseAnswer(name: string, parts: Part[]): Answer {
  const rows = parts
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((part) => rowsOf(part, parts.length > 1 ? part.name.replace(/.*[\\/]/, '') : undefined));
  const data = rows.filter(({ filler }) => !filler);
  if (data.length === 0)
    throw new InputError(name, 'the answer is empty. Check that the job that wrote it has finished.');
  const countOf = (kind: AnswerKind) => data.filter(({ reading }) => reading?.kind === kind).length;
  const kind = countOf('zones') > countOf('cells') ? 'zones' : 'cells';
  const readingOf = ({ reading }: Row) => (reading?.kind === kind ? reading : null);
  const unread = data.filter((row) => !readingOf(row));
  if (unread.length > data.length / 2) {
    throw new InputError(
      name,
      `${lineName(unread[0])} is not a line of an answer: "${excerpt(unread[0].text, 80)}". Give x,y,step (z may follow) on every line, or "rectangle",count on every line.`,
    );
  }
  return {
    name,
    kind,
    lines: data.map((row) => {
      const { reading, ...where } = row;
      const read = readingOf(row);
      return { ...where, key: read?.key ?? row.text, value: read?.value ?? null, isRead: read !== null };
    }),
    faults: rows.flatMap((row) => {
      const { filler, reading, ...where } = row;
      const faults: Fault[] = filler ? [filler] : (readingOf(row)?.faults ?? ['unreadable']);
      return faults.map((fault) => ({ ...where, fault }));
    }),
  };
}
