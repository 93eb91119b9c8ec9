// What the report says of the data and the method, in plain words.

import { METRES_PER_DEGREE } from '../../../base/geometry.ts';
import { conditionsOf, describeConditions } from '../../../base/options/conditions.ts';
import { describeNear, parseNear } from '../../../base/options/near.ts';
import { isoDate } from '../../../base/time/calendar.ts';
import { excerpt, formatCount, plural } from '../../../base/words.ts';
import { countsIncidents, periodOf, rowCount } from '../../../events/summary.ts';
import { hexagonWidth } from '../../../grid/space/h3.ts';
import { countedNoun } from '../../../grid/tally/tally.ts';
import { describeSteps } from '../../../grid/time/steps.ts';
import { formatLength } from '../../../output/draw/wording.ts';
import { leftOutNotes, noteLine, rowNotes } from '../../../output/notes.ts';
import { countingNote } from '../../../sources/counting.ts';
import type { Source } from '../../../sources/source.ts';
import type { HotCells } from '../../../statistics/hot-cells.ts';
import { NEVER_RECORDED } from '../../regions/report.ts';
import type { Spots } from '../spots.ts';

/** "12,408 events with kind = theft, 2023-01-01 to 2023-12-31" */
export function subjectOf(hot: HotCells, source: Source): string {
  if (hot.isOfValues) return `${excerpt(hot.tally.weight ?? '', 60)} in ${plural(hot.placeCount, 'zone')}`;
  const { steps } = hot.grid;
  const { period: ofEvents, periodOfFiles = ofEvents, precision } = source.summary();
  const [first, last] = periodOfFiles;
  const period = periodOf({ period: 'from' in steps ? [steps.from ?? first, steps.to ?? last] : [first, last] });
  // If the data gives only months, the day is left off, since it would claim too much.
  const dateOf = (time: number) => isoDate(time).slice(0, precision === 'month' ? -3 : undefined);
  const chosen = source.filters ? ` with ${excerpt(describeConditions(conditionsOf(source.filters)), 300)}` : '';
  return `${plural(hot.events, countedNoun(hot.tally))}${chosen}${period ? `, ${period.map(dateOf).join(' to ')}` : ''}`;
}

export function leftOutOf(hot: HotCells, source: Source): string[] {
  if (hot.isOfValues) return [];
  const summary = source.summary();
  const lines = [...rowNotes(summary), ...leftOutNotes(hot)].map(noteLine);
  const counted = countsIncidents(summary) ? plural(hot.events, 'incident') : formatCount(hot.events);
  const read = `Of ${plural(rowCount(summary), 'row')}, ${counted} were counted.`;
  return [read, countingNote(summary) ?? [], lines.map((line) => `${line}.`), source.assumptions()].flat();
}

function placesOf({ grid: { space: spec }, placeCount, space }: HotCells): string {
  if (spec.kind === 'zones') return space.describe();
  const metres = spec.kind === 'squares' ? spec.lat.size * METRES_PER_DEGREE : hexagonWidth(spec.resolution);
  return `${plural(placeCount, space.noun)}, each about ${formatLength(metres)} across`;
}

export function settingsOf({ hot, cold }: Spots): string[] {
  const { grid, rules, tally } = hot;
  const test =
    rules.test === 'poisson'
      ? `hold ${cold ? 'fewer' : 'more'} events than chance would give an area ${cold ? 'a fifth below' : 'a quarter above'} average, also for its own time (a Poisson test)`
      : 'stand out by the normal test';
  const near = rules.near === 'queen' ? 'the places that touch it' : describeNear(parseNear(String(rules.near)));
  return [
    `Places: ${placesOf(hot)}. Time: ${describeSteps(grid.steps)}.`,
    ...(tally.weight === null || hot.isOfValues ? [] : [`Events were weighed by ${excerpt(tally.weight, 60)}.`]),
    `Each place is judged with its neighbours (${near})${grid.steps.count > 1 ? ' and the adjoining steps' : ''}, by Getis-Ord Gi*.`,
    `To count, together they must ${test}, with 95% confidence ${rules.correction === 'fdr' ? 'after' : 'and no'} allowance for testing many places.`,
    `${grid.steps.count > 1 ? 'They may pass at one step, or over the whole period. ' : ''}A spot is made of the neighbouring places that hold ${cold ? 'too few' : 'those'} events.`,
  ];
}

export function limitsOf({ hot, spots }: Spots): string[] {
  const { divisors } = hot.space;
  return [
    divisors
      ? 'Why. A high rate says nothing of its cause, or of the risk to any one person.'
      : `Risk or cause. ${hot.isOfValues ? 'Counts are high' : 'Events gather'} where people and traffic ${hot.isOfValues ? 'are' : 'do'}, and nothing here is divided by either.`,
    NEVER_RECORDED,
    spots.length > 0
      ? 'Exact borders. They follow the grid or the zones, and would move with others. A name is a label for the whole spot, not the source of its events.'
      : 'That all places are alike. Differences that are small, or finer than the places, can go unseen.',
    ...(hot.grid.steps.count > 1 ? ['The future. This describes one period, and is no forecast.'] : []),
  ];
}
