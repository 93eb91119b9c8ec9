// Answers from a tally that grew what would otherwise take a pass. Null means that only a pass can tell exactly.

import { emptyBounds } from '../../base/geometry.ts';
import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { FoldKind } from '../../events/fold.ts';
import { type Extent, extentFold, type Fences } from '../plan/extent-fold.ts';
import { type Axis, cellNumber } from '../space/axis.ts';
import type { SquaresSpec } from '../space/squares.ts';
import { stepFinder } from '../time/step-finder.ts';
import { type Steps, stepStart } from '../time/steps.ts';
import { Accumulator } from './accumulator.ts';
import type { Grown, Patch } from './growing.ts';
import { type LeftOutReason, leaveOut, type Tally, type TallySpec, tallyFold } from './tally.ts';

function foldLoose<Spec, Result>({ loose }: Grown, kind: FoldKind<Spec, Result>, spec: Spec): Result {
  const fold = kind.start(spec);
  for (const [part, numbers] of loose)
    for (let first = 0; first < numbers.length; first += 4 * BATCH_CAPACITY) {
      const length = Math.min(BATCH_CAPACITY, (numbers.length - first) / 4);
      const [x, y, time, values] = [0, 1, 2, 3].map((column) =>
        Float64Array.from({ length }, (_, at) => numbers[first + 4 * at + column]),
      );
      fold.add({ length, x, y, time, columns: { weight: { values, labels: null } }, rows: null }, part);
    }
  return fold.result();
}

const isDuring = ({ period }: Patch, from: number, to: number) => period[0] >= from && period[1] < to + 1;

export function extentOfGrown(grown: Grown, fences: Fences): Extent | null {
  const [west, south, east, north] = fences.area;
  const isInside = ({ bounds }: Patch) =>
    bounds[0] >= west && bounds[1] >= south && bounds[2] <= east && bounds[3] <= north;
  if (fences.isByHour || !grown.patches.every((patch) => isInside(patch) && isDuring(patch, ...fences.period)))
    return null;
  const extents = grown.patches.map(
    ({ bounds, period }): Extent => ({
      direct: bounds,
      wrapped: emptyBounds(),
      period: [Math.floor(period[0]), Math.floor(period[1])],
    }),
  );
  return extents.reduce(extentFold.merge, foldLoose(grown, extentFold, fences));
}

/** Returns false if some of the patch's events lie off the grid. */
function addPatch(sums: Accumulator, patch: Patch, { lon, lat }: SquaresSpec, steps: Steps & { kind: 'calendar' }) {
  const { grid, tally, bounds } = patch;
  const own = grid.space;
  const holds = (axis: Axis, { size }: Axis, low: number, high: number) =>
    axis.size === size &&
    axis.wrapAt === null &&
    (low > high || (cellNumber(low, size) >= axis.first && cellNumber(high, size) < axis.first + axis.count));
  if (!holds(lon, own.lon, bounds[0], bounds[2]) || !holds(lat, own.lat, bounds[1], bounds[3])) return false;
  if (
    !isDuring(patch, steps.from, steps.to) ||
    (grid.steps.kind === 'calendar' && grid.steps.step.unit !== steps.step.unit)
  )
    return false;
  const findStep = stepFinder(steps);
  const [columns, places] = [own.lon.count, own.lon.count * own.lat.count];
  const corner = (own.lat.first - lat.first) * lon.count + own.lon.first - lon.first;
  for (let at = 0; at < tally.cells.length; ) {
    const step = Math.floor(tally.cells[at] / places);
    const first = findStep(Math.max(steps.from, stepStart(grid.steps, step) ?? 0)) * lon.count * lat.count + corner;
    for (; tally.cells[at] < (step + 1) * places; at++) {
      const place = tally.cells[at] - step * places;
      const row = Math.floor(place / columns);
      sums.addFrom(tally, at, first + row * lon.count + place - row * columns);
    }
  }
  return true;
}

export function tallyOfGrown(grown: Grown, spec: TallySpec): Tally | null {
  const { space, steps, weight } = spec;
  if (space.kind !== 'squares' || space.edges !== 'decimal' || steps.kind !== 'calendar') return null;
  const total = foldLoose(grown, tallyFold, spec);
  const sums = new Accumulator(total.size, weight !== null);
  for (const [at, cell] of total.cells.entries()) sums.addFrom(total, at, cell);
  for (const patch of grown.patches) {
    if (patch.tally.weight !== weight || !addPatch(sums, patch, space, steps)) return null;
    total.hasNegativeWeight ||= patch.tally.hasNegativeWeight;
    for (const [reason, { count, firstPart }] of Object.entries(patch.tally.leftOut))
      leaveOut(total.leftOut, reason as LeftOutReason, count, firstPart);
  }
  return { ...total, ...sums.result() };
}
