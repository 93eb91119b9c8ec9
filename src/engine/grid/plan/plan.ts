// Chooses from the data whichever of the area, cell size, step and period the user did not give.

import { InputError } from '../../base/errors.ts';
import { type Bounds, METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';
import { LIMITS } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import type { CellSize } from '../../base/options/values.ts';
import { DAY, isoDate, type StepLength } from '../../base/time/calendar.ts';
import { isCycle } from '../../base/time/cycles.ts';
import { formatCount } from '../../base/words.ts';
import { boundsOf, periodOf, type Summary } from '../../events/summary.ts';
import { axisBetween } from '../space/axis.ts';
import type { SquareGrid } from '../space/index.ts';
import type { ZonesSpec } from '../space/zones.ts';
import {
  calendarSteps,
  cycleSteps,
  NO_STEPS,
  oneStep,
  type PeriodFacts,
  type Steps,
  stepSeconds,
} from '../time/steps.ts';
import { areaOfExtent, type Extent, type Fences } from './extent-fold.ts';
import { gridToTest, noFinerThan, type Occupancy, stepsToTest, type Trial } from './fit-to-test.ts';
import type { HexagonCounts } from './hexagon-fold.ts';
import { dateSpacing, withoutTails } from './period.ts';
import type { Profile } from './profile-fold.ts';
import type { GridRequest } from './request.ts';
import { areaFence, coreArea, periodFence, WORLD } from './strays.ts';

/** What planning may ask of the data. Each question can cost a pass, so it asks only what it needs. */
export interface Survey {
  /** These three describe the events before filtering, since a filter changes neither the period nor the area. */
  profile(): Promise<Profile>;
  extent(fences: Fences): Promise<Extent>;
  summary(): Summary;
  chosen(): number;
  /** `grid` must have a single step. */
  occupancy(grid: SquareGrid): Promise<Occupancy>;
  hexagons(area: { resolution: number; bounds: Bounds }): Promise<HexagonCounts>;
  inZones(space: ZonesSpec): Promise<number>;
}

interface Reach {
  core: Bounds | null;
  area: Bounds | null;
  period: [number, number] | null;
  /** Event counts by day, present if the period was found from the data. */
  days?: Profile['days'];
}

/** An automatic cell size is raised until the cube is no larger than this. */
const COMFORTABLE_CELLS = 4_000_000;
const ROUND_NUMBERS = Array.from({ length: 42 }, (_, i) => Number(`${[1, 2, 5][i % 3]}e${Math.floor(i / 3) - 6}`));

const cellCount = ({ space, steps }: SquareGrid) => space.lon.count * space.lat.count * steps.count;
const comfortableCells = ({ count }: Steps) => Math.max(COMFORTABLE_CELLS, Math.min(LIMITS.cells, count * 400));
const widthOf = ([west, , east]: Bounds) => (east >= west ? east - west : east - west + 360);

/** The area and period of the data, without its strays (outliers). */
async function reachOf(request: GridRequest, survey: Survey): Promise<Reach> {
  // Steps that are given in full can be refused before anything is read.
  if (fixesTime(request)) stepsFor(request, { period: null }, survey);
  const profile = await survey.profile();
  const summary = survey.summary();
  const core = coreArea(profile);
  const given = typeof request.step === 'object' ? stepSeconds(request.step) : 0;
  const { days } = profile;
  const fence = periodFence(days, summary.precision, given);
  const [from, to] =
    typeof request.step === 'string' ? [-Infinity, Infinity] : request.isForTest ? withoutTails(days, fence) : fence;
  const fences: Fences = {
    area: core && !request.bounds ? areaFence(core) : WORLD,
    // If the user's end of the period lies beyond the opposite fence, drop that fence to include the strays.
    period: [
      request.from ?? ((request.to ?? to) < from ? -Infinity : from),
      request.to ?? ((request.from ?? from) > to ? Infinity : to),
    ],
    isByHour:
      typeof request.step === 'object' && request.step.unit === 'hour' && summary.remarks.hourless !== undefined,
  };
  const { bounds, period } = summary;
  const isInside = [0, 1].every(
    (axis) => bounds[axis] >= fences.area[axis] && bounds[axis + 2] <= fences.area[axis + 2],
  );
  if (isInside && !fences.isByHour && period[0] >= fences.period[0] && period[1] <= fences.period[1])
    return { core, area: boundsOf(summary), period: periodOf(summary), days };
  const extent = await survey.extent(fences);
  return { core, area: areaOfExtent(extent), period: periodOf(extent), days };
}

function chooseStep(days: number, { precision }: Summary, isByYear: boolean): StepLength {
  if (precision === 'second' && days <= 3) return { unit: 'hour', length: 1 };
  if (precision !== 'month' && days <= 550) return { unit: 'day', length: days <= 93 ? 1 : 7 };
  return { unit: 'month', length: days <= 3660 && !isByYear ? 1 : 12 };
}

function stepsFor(request: GridRequest, { period, days }: Pick<Reach, 'period' | 'days'>, survey: Survey): Steps {
  const { step, open } = request;
  if (isCycle(step)) return cycleSteps(step, request.from ?? null, request.to ?? null, open);
  const [from, to] = [request.from ?? period?.[0], request.to ?? period?.[1]];
  if (from === undefined || to === undefined) {
    if ((step ?? 'none') === 'none' && (request.from ?? request.to) === undefined) return NO_STEPS;
    const cause = periodOf(survey.summary())
      ? `No event falls in that period. Change it${mention('from', 'to')}.`
      : `No point has a time, so there can be no time step or period. Choose the time column${mention('time')}, or no step${mention('step=none')}.`;
    throw new InputError(null, cause);
  }
  // With no step but a given period, use one step that spans the period.
  if (step === 'none') return (request.from ?? request.to) === undefined ? NO_STEPS : oneStep(from, to);
  const dates = [...(days?.keys() ?? [])];
  const isByYear = dates.length > 1 && dates.every((day) => isoDate(day * DAY).endsWith('-01-01'));
  const usual = step ?? chooseStep((to - from) / DAY, survey.summary(), isByYear);
  const steps = calendarSteps(usual, from, to, open, request.isAligned);
  if (steps.count > LIMITS.steps)
    throw new InputError(
      null,
      `That is ${formatCount(steps.count)} steps, over the limit of ${formatCount(LIMITS.steps)}. Use a longer step${mention('step')} or a shorter period${mention('from', 'to')}.`,
    );
  if (!request.isForTest || !days) return { ...steps, ...(isByYear && { dateSpacing: 365 }) };
  const spacing = dateSpacing(days, from, to);
  const facts: PeriodFacts = {
    ...(spacing > 1 && { dateSpacing: spacing }),
    chosenEnds: (['from', 'to'] as const).filter((end) => request[end] === undefined),
  };
  return {
    ...calendarSteps(step ?? noFinerThan(usual, spacing), from, to, open, !step || request.isAligned),
    ...facts,
  };
}

/** A round cell size in degrees: small enough to show the data's shape, large enough for cells to hold points. */
function chooseSize(box: Bounds, points: number, steps: number): number {
  const [width, height] = [widthOf(box), box[3] - box[1]];
  const places = Math.min(12_000, Math.max(400, points / Math.sqrt(steps)));
  const ideal = Math.max(Math.sqrt((width * height) / places), Math.max(width, height) / 300, 0.0001);
  return ROUND_NUMBERS.find((size) => size >= ideal / 1.55) ?? 10;
}

function gridOver(area: Bounds, closed: boolean, size: CellSize, steps: Steps): SquareGrid {
  const [west, south, east, north] = area;
  const rounded = (degrees: number) => Number(Math.min(180, degrees).toPrecision(7));
  const height = 'degrees' in size ? size.degrees : rounded(size.metres / METRES_PER_DEGREE);
  const width =
    'degrees' in size ? height : rounded(size.metres / METRES_PER_DEGREE / Math.cos(((south + north) / 2) * RADIANS));
  const [lon, lat] = [axisBetween(west, east, width, closed), axisBetween(south, north, height, closed)];
  return { space: { kind: 'squares', edges: 'decimal', lon, lat }, steps };
}

function fixesTime({ step, from, to }: GridRequest): boolean {
  if (isCycle(step)) return true;
  return step === 'none' ? (from === undefined) === (to === undefined) : ![step, from, to].includes(undefined);
}

/** True if nothing is left to choose from the data. */
function fixesGrid(request: GridRequest): boolean {
  return request.size !== undefined && request.bounds !== undefined && fixesTime(request);
}

function areaOf(request: GridRequest, reach: Reach, survey: Survey): Bounds {
  const area = request.bounds ?? reach.area;
  if (area) return area;
  throw new InputError(
    null,
    survey.summary().points > 0
      ? `No event falls in that period. Change it${mention('from', 'to')}.`
      : 'There are no points, so Gi* is undefined.',
  );
}

export async function planArea(request: GridRequest, survey: Survey): Promise<Bounds> {
  return request.bounds ?? areaOf(request, await reachOf(request, survey), survey);
}

export async function planGrid(request: GridRequest, survey: Survey): Promise<SquareGrid> {
  const reach = fixesGrid(request) ? { core: null, area: null, period: null } : await reachOf(request, survey);
  let steps = stepsFor(request, reach, survey);
  const area = areaOf(request, reach, survey);

  let { size } = request;
  const gridAt = (cell: CellSize, over = steps) => gridOver(area, !request.bounds, cell, over);
  if (request.isForTest) {
    const whole = steps.kind === 'calendar' ? oneStep(steps.from, steps.to) : NO_STEPS;
    const trial: Trial = {
      box: request.bounds ?? reach.core ?? area,
      steps,
      areStepsFixed: request.step !== undefined,
      fits: (metres, over) => cellCount(gridAt({ metres }, over)) <= comfortableCells(over),
      probe: (metres) => survey.occupancy(gridAt({ metres }, whole)),
    };
    if (!size) ({ size, steps } = await gridToTest(trial));
    else if (!trial.areStepsFixed && cellCount(gridAt(size, whole)) <= LIMITS.cells)
      steps = stepsToTest(trial, await survey.occupancy(gridAt(size, whole)));
  }
  const firstThatFits = (sized: (amount: number) => CellSize, least: number, cells: number) =>
    ROUND_NUMBERS.find((amount) => amount >= least && cellCount(gridAt(sized(amount))) <= cells);
  const inDegrees = (degrees: number) => ({ degrees });
  if (!size) {
    const least = chooseSize(request.bounds ?? reach.core ?? area, survey.chosen(), steps.count);
    const degrees = firstThatFits(inDegrees, least, comfortableCells(steps));
    if (degrees !== undefined && degrees <= 180) return gridAt({ degrees });
  }
  const grid = gridAt(size ?? { degrees: 180 });
  if (cellCount(grid) <= LIMITS.cells) return grid;

  const isMetric = size && 'metres' in size;
  const fitting = firstThatFits(isMetric ? (metres) => ({ metres }) : inDegrees, isMetric ? 1 : 0, LIMITS.cells);
  const shape = [grid.space.lon.count, grid.space.lat.count, steps.count].map(formatCount).join(' × ');
  const advice =
    fitting === undefined
      ? `Use a longer step${mention('step')}.`
      : `A cell size of ${fitting}${isMetric ? 'm' : ''} would fit${mention('cell')}; so might a longer step or a smaller area.`;
  throw new InputError(
    null,
    `That is ${formatCount(cellCount(grid))} cells (${shape}), over the limit of ${formatCount(LIMITS.cells)}. ${advice}`,
  );
}

export async function planSteps(request: GridRequest, survey: Survey): Promise<Steps> {
  return stepsFor(request, fixesTime(request) ? { period: null } : await reachOf(request, survey), survey);
}
