import { LIMITS } from '../../base/limits.ts';
import { worded } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import { sourceNotes, unusedNotes } from '../../output/notes.ts';
import { requireEvents } from '../../sources/source.ts';
import { firstLines, type Inputs, lineAt } from '../analysis.ts';
import type { Behind } from '../regions/behind.ts';
import { type Change, findChange, type Line } from './change.ts';
import { changeHeadline, describeGroups, describeLine, regressionNote, titleOf } from './words.ts';

const COLUMNS = 'name,a,b,expected,ratio,low,high,p,verdict'.split(',');

export { refuse } from '../compare/run.ts';

export async function run(inputs: Inputs): Promise<Change> {
  inputs.keepEvents();
  const [events, { options }] = [requireEvents(inputs.source('cells')), inputs];
  // To a script, the number of lines is the number of sites. In the page it belongs to the cells.
  const sitesTop =
    options.sitesTop ??
    (inputs.isLenient || typeof options.top !== 'number' ? undefined : Math.min(options.top, LIMITS.sites));
  const change = await findChange(events, { ...options, sitesTop }, inputs.zones());
  const { wholeMap, notes } = change;
  inputs.note(
    ...(wholeMap ? [wholeMap.sentences, ...wholeMap.warnings] : []),
    ...sourceNotes(events),
    { text: describeGroups(change), isAside: true },
    ...notes,
    ...[regressionNote(change) ?? []].flat(),
    { text: changeHeadline(change), isAside: change.lines.length > 0 },
  );
  return change;
}

const listed = ({ lines }: Change, { top = 'all' }: Options) => (top === 'all' ? lines : lines.slice(0, Number(top)));

export const scriptNotes = (change: Change, options: Options) => [
  ...unusedNotes(options, change.kind === 'sites' ? [] : ['sitesRadius', 'sitesTop'], 'The lines are not sites'),
  ...unusedNotes(options, ['cold'], 'Lines are in the order of p'),
  ...firstLines(
    listed(change, options).map((line) => ({ ...line, name: titleOf(change, line) })),
    (line) => describeLine(change, line),
  ),
];

const rowOf = ({ name, a, b, expected, ratio, low, high, p, verdict }: Line) => ({
  name,
  a,
  b,
  expected,
  ratio,
  low,
  high,
  p,
  verdict,
});

export function write(change: Change, format: string, options: Options): Iterable<string> {
  const lines = listed(change, options);
  if (format === 'csv') return csvOf(COLUMNS, lines, rowOf);
  const { labels, totals, noun, kind, column } = change;
  const settings = {
    by: column ?? kind,
    a: labels[0],
    b: labels[1],
    total_a: totals[0],
    total_b: totals[1],
    count: `${noun}s`,
  };
  return featureCollection(lines, (line) => feature(rowOf(line), line.polygons), settings);
}

export const fields = (change: Change, options: Options) => ({
  lines: listed(change, options).map((line) => ({
    ...rowOf(line),
    sentence: `${titleOf(change, line)}: ${describeLine(change, line)}`,
  })),
  wholeMap: change.wholeMap?.sentences ?? null,
  warnings: change.wholeMap?.warnings.map((text) => worded(text)) ?? [],
});

/** The events of both groups. */
export const behind = ({ lines, selections, kind }: Change, rank: number, inputs: Inputs): Behind => ({
  events: requireEvents(inputs.source('cells')),
  regions: { ...lineAt(lines, rank, 'line').alone(), among: [{ kind: 'some', of: selections }] },
  hasUnplaced: kind === 'values',
});
