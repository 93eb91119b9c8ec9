// Notes and warnings about the rows and the result, worded once for both the page and the command.

import { conditionsOf, describeConditions } from '../base/options/conditions.ts';
import { mention } from '../base/options/mention.ts';
import { describeNear, parseNear } from '../base/options/near.ts';
import type { OptionKey, Options } from '../base/options/table.ts';
import { describeEncoding } from '../base/text/encodings.ts';
import { isoTime } from '../base/time/calendar.ts';
import { plural } from '../base/words.ts';
import {
  boundsOf,
  type Example,
  periodOf,
  type RowCount,
  rowCount,
  rowsChosen,
  type Summary,
  skippedRows,
} from '../events/summary.ts';
import type { Rules } from '../grid/rules.ts';
import { describeGrid } from '../grid/space/index.ts';
import { LEFT_OUT, type LeftOutReason } from '../grid/tally/tally.ts';
import { stepWarnings, tailWarnings } from '../grid/time/warnings.ts';
import { columnRoles } from '../input/read/layout.ts';
import type { PointFile } from '../input/read/point-file.ts';
import { countingNote } from '../sources/counting.ts';
import type { Source } from '../sources/source.ts';
import { longerStepsNote, stricterTestNote, whyThin } from '../statistics/cautions.ts';
import type { HotCells } from '../statistics/hot-cells.ts';
import { shortDistanceNotes } from '../statistics/short-distance.ts';
import { zoneCautions } from '../statistics/zone-cautions.ts';

export interface RowNote extends RowCount {
  label: string;
  /** What `count` is a number of, if not of rows. */
  noun?: string;
}

export const NEIGHBOUR_RULES: Record<Rules['neighbours'], string> = {
  occupied: 'Only cells that hold a point count as neighbours, as in the graded answer key.',
  all: 'Every cell of the study area counts as a neighbour, empty or not, as in the textbook.',
};

const REMARKS = {
  notChosen: 'left out by the filters',
  untimed: 'with an unreadable time (counted in zones, left out of cells)',
  hourless: 'with a day but no hour (counted in steps of a day or more, and in no hour)',
  unweighted: 'with an unreadable weight (counted in zones, left out of cells)',
  swallowedRows: 'with a quoted field that spans lines which look like rows (check for stray quotes)',
} as const;

export function rowNotes(summary: Summary): RowNote[] {
  const skipped = skippedRows(summary).map(({ reason, ...tally }) => ({ label: `skipped: ${reason}`, ...tally }));
  const remarks = (Object.keys(REMARKS) as (keyof typeof REMARKS)[]).flatMap((key) => {
    const tally = summary.remarks[key];
    return tally ? [{ label: REMARKS[key], ...tally }] : [];
  });
  return [...skipped, ...remarks];
}

export function noteLine({ count, label, noun = 'row' }: RowNote): string {
  return `${plural(count, noun)} ${label}`;
}

/** Notes on the events that are in no cell. They have no example lines, which would mean reading a file again. */
export function leftOutNotes({
  tally,
  grid,
}: Pick<HotCells, 'tally' | 'grid'>): (RowNote & { reason: LeftOutReason })[] {
  const [{ leftOut, areIncidents }, { kind }] = [tally, grid.space];
  return (Object.keys(LEFT_OUT) as LeftOutReason[]).flatMap((reason) => {
    // With zones, these events are the ones with unknown ids, which have a note of their own.
    const count = kind === 'zones' && reason === 'noCoordinates' ? 0 : leftOut[reason]?.count;
    return count
      ? [
          {
            reason,
            count,
            ...(areIncidents && { noun: 'incident' }),
            label: `left out of cells: ${LEFT_OUT[reason]}`,
            examples: [],
          },
        ]
      : [];
  });
}

/** A message shown beside a result. An aside only describes the run, and does not point to a problem. */
export interface Note {
  text: string;
  examples?: Example[];
  isAside?: boolean;
}

export const notesOfRows = (rows: RowNote[]): Note[] =>
  rows.map((row) => ({ text: noteLine(row), examples: row.examples }));

export function sourceNotes(source: Source): Note[] {
  const summary = source.summary();
  const chosen = source.filters ? ` with ${describeConditions(conditionsOf(source.filters))}` : '';
  return [
    {
      text: `${source.name}: ${plural(rowCount(summary), 'row')}, ${plural(rowsChosen(summary), 'point')}${chosen}.`,
      isAside: true,
    },
    ...notesOfRows(rowNotes(summary)),
    ...[...source.assumptions(), countingNote(summary) ?? []].flat().map((text) => ({ text })),
  ];
}

/** What could mislead a reader of this result. */
export function cellWarnings(hot: HotCells, summary: Summary): string[] {
  const { preset, test } = hot.rules;
  const caution =
    test === 'poisson' || hot.isOfValues ? whyThin(hot) : preset === 'auto' ? stricterTestNote(hot) : null;
  return [
    shortDistanceNotes(hot.space, hot.rules),
    caution ?? [],
    longerStepsNote(hot) ?? [],
    zoneCautions(hot),
    tailWarnings(hot.grid.steps, summary),
    stepWarnings(hot.grid.steps, summary, hot.totals),
  ].flat();
}

export function cellNotes({ grid, rules, tally }: HotCells): Note[] {
  const near = rules.near === 'queen' ? '' : `; neighbours are ${describeNear(parseNear(String(rules.near)))}`;
  return [
    ...notesOfRows(leftOutNotes({ tally, grid })),
    { text: `Preset ${rules.preset}: ${describeGrid(grid)}${near}.`, isAside: true },
    { text: `Neighbour rule ${rules.neighbours}: ${NEIGHBOUR_RULES[rules.neighbours]}`, isAside: true },
  ];
}

/** The fields of `hotspot inspect --json` that a file and a whole data set both have. */
export function summaryFields(summary: Summary) {
  const period = periodOf(summary);
  return {
    rows: rowCount(summary),
    points: summary.points,
    untimed: summary.untimed,
    ...(summary.remarks.notChosen && { notChosen: summary.remarks.notChosen.count }),
    skipped: Object.fromEntries(skippedRows(summary).map(({ reason, count }) => [reason, count])),
    bounds: boundsOf(summary),
    time: period && ([isoTime(period[0]), isoTime(period[1])] as [string, string]),
  };
}

const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

export function describeLayout({ input, layout }: Pick<PointFile, 'input' | 'layout'>): string {
  const { format, place, known, crs } = layout;
  const { lon, lat, zoneId, time } = columnRoles(layout);
  const kind =
    format.kind === 'text'
      ? `Text with ${SEPARATORS[format.separator]}${format.hasHeader ? '' : ' and no header'}${input.encoding ? `, in ${describeEncoding(input.encoding.name)}` : ''}`
      : (format.features?.label ?? format.name[0].toUpperCase() + format.name.slice(1));
  const where = {
    columns: `longitude ${lon}, latitude ${lat}`,
    pair: `place ${lon} (${place.kind === 'pair' && place.latFirst ? 'latitude' : 'longitude'} first)`,
    zoneId: `zone id ${zoneId}, no coordinates`,
  }[place.kind];
  const when = time.length > 0 ? `time ${time.join(' + ')}` : 'no time';
  const sheet = format.kind === 'text' ? `Sheet ${input.sheet}` : `${kind}, ${input.sheet}`;
  const what = known?.description ?? (input.sheet === undefined || input.sheet === 'features' ? kind : sheet);
  return `${what}; ${where}${crs ? ` in ${(/^\w+\["([^"]+)/.exec(crs.name)?.[1] ?? crs.name).slice(0, 50)}` : ''}; ${when}`;
}

/** An option that a result cannot heed gets a note, so that nobody believes it was applied. */
export function unusedNotes(
  options: Options & { zones?: string },
  keys: (OptionKey | 'zones')[],
  reason: string,
): Note[] {
  const given = keys.filter((key) => options[key] !== undefined);
  const which = given.length === 1 ? 'one option was' : 'some options were';
  return given.length > 0 ? [{ text: `${reason}, so ${which} not used${mention(...given)}.` }] : [];
}
