// From events and two choices to a comparison with named areas.

import { InputError } from '../../base/errors.ts';
import { METRES_PER_DEGREE } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import { excerpt } from '../../base/words.ts';
import type { Selection } from '../../events/select/selection.ts';
import { placesAsked } from '../../grid/plan/request.ts';
import { type Asked, presetFor, rulesFor } from '../../grid/presets.ts';
import type { Rules } from '../../grid/rules.ts';
import { type Grid, spaceOf } from '../../grid/space/index.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';
import type { ZonesSpec } from '../../grid/space/zones.ts';
import { amountsOf, denseCounts, type Tally } from '../../grid/tally/tally.ts';
import { NO_STEPS } from '../../grid/time/steps.ts';
import type { Events } from '../../sources/source.ts';
import { settlePlaces } from '../cells/find.ts';
import type { Named } from '../naming/names.ts';
import { nameAreas } from './area-names.ts';
import { type FoundArea, findAreas } from './areas.ts';
import { groupsOf } from './groups.ts';
import { periodsOf, withGroups } from './periods.ts';
import { Shares } from './shares.ts';
import { cellsOfBoth, type WholeMap, wholeMapOf } from './whole-map.ts';

export interface Area extends FoundArea, Named {
  /** From 1. */
  rank: number;
}

export interface Compared {
  grid: Grid;
  rules: Rules;
  shares: Shares;
  areas: Area[];
  /** The two groups as the options gave them. `labels` describes them in words. */
  choices: Options<'comparing'>;
  labels: [a: string, b: string];
  selections: [a: Selection, b: Selection];
  tallies: [a: Tally, b: Tally];
  /** The number of events that are in neither group. */
  neither: number;
  /** Set where two periods are compared. */
  wholeMap: WholeMap | null;
  notes: string[];
}

function byPlace(tally: Tally, { usable }: ScoredSpace): Float64Array {
  const dense = new Float64Array(tally.size);
  for (const [at, amount] of amountsOf(tally).entries()) dense[tally.cells[at]] = amount;
  return usable ? dense.map((amount, place) => amount * usable[place]) : dense;
}

function whyUndefined({ totals, z, moments }: Shares): string | null {
  const empty = ['A', 'B'].find((_, at) => !(totals[at] > 0));
  if (empty)
    return `No event of group ${empty} falls in the study area. Check the area and the period${mention('bounds', 'from', 'to')}.`;
  if (z.some((one) => !Number.isNaN(one))) return null;
  return moments.deviation === 0 && moments.n > 1
    ? 'A has the very same share in every place, so there is no variation and Gi* is undefined.'
    : `Each place's block is the whole study area, so there is nothing to compare it with. Use smaller places, or fewer neighbours${mention('near')}.`;
}

/**
 * Plans a grid that covers both groups. Its cell size suits the smaller group, which limits what the test can detect.
 */
async function gridFor(both: Events, smaller: Events, options: Asked, zones?: ZonesSpec): Promise<Grid> {
  const { grid: fixed, fitsGridToTest } = presetFor(options, null);
  if (fixed) return { ...fixed, steps: NO_STEPS };
  const untimed = { ...options, step: 'none' };
  const grid = await both.planGrid(untimed, zones);
  if (zones || (options.cell ?? options.hex) !== undefined || !fitsGridToTest) return grid;
  const { space } = await smaller.planGrid({ ...untimed, from: undefined, to: undefined });
  if (space.kind === 'hexagons' && grid.space.kind === 'hexagons' && space.resolution < grid.space.resolution)
    return both.planGrid({ ...untimed, hex: space.resolution });
  if (space.kind === 'squares' && grid.space.kind === 'squares' && space.lat.size > grid.space.lat.size)
    return both.planGrid({ ...untimed, cell: `${Math.round(space.lat.size * METRES_PER_DEGREE)}m` });
  return grid;
}

/** Compares the two groups over the whole period, with no steps. */
export async function compareGroups(events: Events, asked: Asked, zones: ZoneSet | null): Promise<Compared> {
  // Dividing both groups by a zone's population or area would not change A's share, so `per` is dropped.
  const given: Asked = {
    ...(await withGroups(events, asked)),
    preset: asked.preset ?? 'robust',
    places: placesAsked(asked),
    per: undefined,
    value: undefined,
  };
  const { options, zones: places } = settlePlaces(events, given, zones);
  const rules = { ...rulesFor(options, null), ...(options.test === undefined && { test: 'poisson' as const }) };
  const { weight } = events;
  if (weight !== null && rules.test === 'poisson')
    throw new InputError(
      events.name,
      `the test of a comparison counts events, so it cannot weigh them by "${excerpt(weight, 40)}". Leave out the weight${mention('weight')}, or use the normal test${mention('test=normal')}.`,
    );
  const [{ a, b, smaller, labels, notes }] = await Promise.all([groupsOf(events, options), events.read()]);
  const both = events.within([{ kind: 'some', of: [a, b] }]);
  const grid = await gridFor(both, events.within(smaller), options, places);
  const spec = { ...grid, weight };
  const [inA, inB] = await Promise.all([events.within(a).tally(spec), events.within(b).tally(spec), both.read()]);
  if (inA.hasNegativeWeight || inB.hasNegativeWeight)
    throw new InputError(events.name, `negative weights make no share. Leave out the weight${mention('weight')}.`);
  const space = spaceOf(grid.space);
  const shares = new Shares(space, byPlace(inA, space), byPlace(inB, space), rules);
  const problem = whyUndefined(shares);
  if (problem) throw new InputError(null, problem);
  const found = findAreas(shares);
  const [countsA, countsB] = [inA, inB].map(denseCounts);
  const eventsIn = (places: number[]) => places.reduce((sum, place) => sum + countsA[place] + countsB[place], 0);
  const groups = found.map((area) => ({ ...area, events: eventsIn(area.places) }));
  const names = await nameAreas(groups, space, spec, { events: both, zones });
  const periods = await periodsOf(events, options);
  const wholeMap = periods && (await wholeMapOf(events, both, cellsOfBoth(both, options, zones), periods));
  notes.push(...(periods?.notes ?? []));
  return {
    wholeMap,
    ...{ grid, rules, shares, labels, notes, selections: [a, b], tallies: [inA, inB] },
    areas: names.map((named, at) => ({ ...found[at], ...named, rank: at + 1 })),
    choices: { a: options.a, b: options.b },
    neither: events.summary().points - both.summary().points,
  };
}
