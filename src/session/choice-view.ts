// What the page needs to offer filters: the columns, what the present ones leave, and the counts behind its charts.

import { excerpt, wordsOf } from '../engine/base/words.ts';
import { keyOfColumn } from '../engine/events/select/values.ts';
import { periodOf } from '../engine/events/summary.ts';
import { isDate, isNumber, share, valuesOf } from '../engine/input/detect/cells.ts';
import { placeColumns, timeColumns } from '../engine/input/read/layout.ts';
import { requireColumns } from '../engine/sources/choose.ts';
import { columnFacet, weekFacet } from '../engine/sources/facets.ts';
import type { Events } from '../engine/sources/source.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { ChoiceFacts } from './types.ts';

const MOST_OFFERED = 1000;
const MOST_CATEGORIES = 60;
const NAMES_AN_AREA =
  /\b(?:district|precinct|boro(?:ugh)?|ward|beat|neighbou?rhood|township|county|city|zone|area|zip|\w*bezirk|barrio)\b/;
const NAMES_A_KIND = /categor|type|offen[cs]e|crime|class|kind|cause/i;

/** Those of place and time come last: the map and the charts of time are the better way to choose by them. */
function columnsOf({ heads, opened }: ProjectFile) {
  const [table, layout] = [heads.at(0)?.table, opened.points?.layout];
  if (!table || !layout) return [];
  const taken = [...placeColumns(layout.place), ...timeColumns(layout.time)];
  return [...table.columns, ...(opened.points?.lateColumns ?? [])]
    .slice(0, MOST_OFFERED)
    .map((name, at) => ({ name, values: valuesOf(table, at, 1000), isTaken: taken.includes(at) }))
    .filter(({ name }) => name.trim() !== '')
    .sort((a, b) => Number(a.isTaken) - Number(b.isTaken));
}

type Columns = ReturnType<typeof columnsOf>;

const repeats = ({ values, isTaken }: Columns[number], most: number) => {
  const { size } = new Set(values);
  return !isTaken && size > 1 && size <= Math.min(most, values.length / 2);
};

/** The columns of a few words, as the head shows them, with their commonest values first. */
function kindsOf(columns: Columns): ChoiceFacts['kinds'] {
  const isWorded = ({ values }: Columns[number]) =>
    share(values.slice(0, 20), (one) => isNumber(one) || isDate(one)) < 0.5;
  return columns
    .filter((column) => repeats(column, MOST_CATEGORIES) && isWorded(column))
    .map(({ name, values }) => {
      const counts = new Map<string, number>();
      for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
      return { column: name, values: [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value) };
    });
}

function groupingOf(columns: Columns): string[] {
  const names = columns.filter((column) => repeats(column, Infinity)).map(({ name }) => name);
  return names.sort((a, b) => Number(NAMES_AN_AREA.test(wordsOf(b))) - Number(NAMES_AN_AREA.test(wordsOf(a))));
}

/** `events` have been read, as far as their filters allow. */
export function choiceFacts(events: Events, files: ProjectFile[]): ChoiceFacts {
  const [chosen, whole] = [events.summary(), events.whole.summary()];
  const columns = [
    ...new Map(
      files
        .toReversed()
        .flatMap(columnsOf)
        .map((one) => [one.name, one]),
    ).values(),
  ];
  const kinds = kindsOf(columns);
  const likeliest = kinds.find(({ column }) => NAMES_A_KIND.test(column)) ?? kinds.at(0);
  const ofFiles = events.whole.assumptions();
  return {
    events: whole.points,
    chosen: chosen.remarks.notChosen ? chosen.points : null,
    notes: events.assumptions().filter((text) => !ofFiles.includes(text)),
    period: periodOf(chosen),
    precision: periodOf(whole) && whole.precision,
    columns: columns.map(({ name, values }) => ({ name, example: excerpt(values[0] ?? '', 60) })),
    grouping: groupingOf(columns),
    kinds,
    category: likeliest ? { column: likeliest.column, value: likeliest.values[0] } : null,
  };
}

/** Whether the workers can look at a column, and at those of the filters. Throws for one that no file has. */
function canCount({ files, conditions }: Events, ...more: string[]): boolean {
  const columns = [...more, ...conditions.flatMap((one) => (one.kind === 'column' ? one.column : []))];
  requireColumns(
    files,
    columns.map((column) => ({ kind: 'column', column, operator: '=', values: [] })),
  );
  const keys = columns.map(keyOfColumn);
  return files.every(({ layout }) => keys.every((key) => layout.further?.[key] ?? layout.absent?.includes(key)));
}

export async function facetOf(events: Events, column: string, search: string) {
  return canCount(events, column) ? columnFacet(events, column, search) : null;
}

export async function weekOf(events: Events) {
  return canCount(events) ? weekFacet(events) : null;
}
