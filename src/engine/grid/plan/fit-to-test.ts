// Chooses the robust preset's cell size and step. Too fine a grid has no power, and too coarse a grid blurs spots.

import { type Bounds, METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';
import { DAY, type StepLength } from '../../base/time/calendar.ts';
import { calendarSteps, formatStep, LEAST_STEPS, type Steps, stepSeconds, studiedCount } from '../time/steps.ts';

/** The cell sizes to choose from, in metres: 10 m to 500 km. */
const LENGTHS = [1, 2, 3, 4, 5].flatMap((power) => [1, 2, 2.5, 5].map((digits) => digits * 10 ** power));
const step = (unit: StepLength['unit']) => (length: number) => ({ unit, length });
const STEPS = [
  [1, 3, 6].map(step('hour')),
  [1, 3, 7, 14].map(step('day')),
  [1, 2, 3, 6, 12, 24, 60].map(step('month')),
].flat();
/** Whether the step is one that people usually count in, such as a week or a quarter. */
const isNatural = (steps: Steps) => !['3d', '14d', '2mo', '6mo'].includes(formatStep(steps));

/** The step itself, or the first longer one if the dates are further apart than that. */
export function noFinerThan(step: StepLength, days: number): StepLength {
  const isLongEnough = (one: StepLength) => stepSeconds(one) >= 0.95 * days * DAY;
  return days <= 1 || isLongEnough(step) ? step : (STEPS.find(isLongEnough) ?? STEPS[STEPS.length - 1]);
}

const LEAST_ACROSS = 16;
/** The events that a mean block needs for a step not to be lengthened, and for cells to be made smaller. */
const [BLOCK_FOR_STEP, BLOCK_FOR_CELL] = [5, 3];
/** Cells are not made smaller than a city block (in metres), nor once this many places hold events. */
const [LEAST_CELL_METRES, MOST_PLACES] = [100, 10_000];
/** Past this many occupied places the map is detailed enough, so smaller cells need more events in a block. */
const DETAILED = 1600;

/** What the planner can try. Lengths are in metres. */
export interface Trial {
  /** Where nearly all the events are. */
  box: Bounds;
  /** The steps that the user gave, or else the usual ones for a period of this length. */
  steps: Steps;
  areStepsFixed: boolean;
  /** Whether a grid with this cell size and these steps has few enough cells. */
  fits(length: number, steps: Steps): boolean;
  /** Measures the occupancy at this cell size, which costs a pass over the data. */
  probe(length: number): Promise<Occupancy>;
}

/** How many places hold events, and their mean count, over the whole period. */
export interface Occupancy {
  places: number;
  mean: number;
  /** How many other events share the median event's place. It is far above `mean` if events crowd into a centre. */
  medianOthers: number;
}

export function occupancyOf(counts: Float64Array): Occupancy {
  const sorted = counts.slice().sort();
  const events = sorted.reduce((sum, count) => sum + count, 0);
  let at = 0;
  for (let passed = sorted[0]; passed < events / 2; passed += sorted[at]) at++;
  return { places: counts.length, mean: events / counts.length, medianOthers: sorted[at] - 1 };
}

/** The expected events in a block, if each place holds `perPlace` over the whole period. */
function inBlock(perPlace: number, steps: Steps): number {
  const length = studiedCount(steps);
  return (perPlace * 9 * Math.min(3, length)) / length;
}

/** Longer steps to try. Each leaves at least three: a block spans three anyway, and `clumpSize` needs several. */
export function longerSteps(steps: Steps): Steps[] {
  if (steps.kind !== 'calendar') return [];
  // With a filter on hours or weekdays, three-day steps would hold unequal amounts of time.
  const isEven = ({ unit, length }: StepLength) => !steps.open || unit !== 'day' || length !== 3;
  const longer = STEPS.filter((other) => stepSeconds(other) > stepSeconds(steps.step) && isEven(other));
  return longer
    .map((other) => ({ ...steps, ...calendarSteps(other, steps.from, steps.to, steps.open, true) }))
    .filter((other) => studiedCount(other) >= 3);
}

/** Chooses steps for fixed places: the usual ones, lengthened until a mean block holds a few events. */
export function stepsToTest(
  { steps, areStepsFixed }: Pick<Trial, 'steps' | 'areStepsFixed'>,
  { mean }: Pick<Occupancy, 'mean'>,
): Steps {
  const all = [steps, ...(areStepsFixed ? [] : longerSteps(steps))];
  return all.find((one) => inBlock(mean, one) >= BLOCK_FOR_STEP) ?? all[all.length - 1];
}

function coarsestLength([west, south, east, north]: Bounds): number {
  const width = (east - west + (east < west ? 360 : 0)) * Math.cos(((south + north) / 2) * RADIANS);
  const [short, long] = [width, north - south].map((side) => side * METRES_PER_DEGREE).sort((a, b) => a - b);
  // A narrow strip gets fewer cells across its short side, or its events would be spread over too many places.
  const forShortSide = Math.max(short / LEAST_ACROSS, Math.sqrt((short * long) / 512), long / 200);
  return LENGTHS.findLast((length) => length <= Math.min(long / LEAST_ACROSS, forShortSide)) ?? LENGTHS[0];
}

function hasEnoughEvents({ places, mean, medianOthers }: Occupancy, steps: Steps): boolean {
  const hasPower = inBlock(medianOthers, steps) >= (places > DETAILED ? 25 : 8) && medianOthers >= 3;
  return hasPower && inBlock(mean, steps) >= BLOCK_FOR_CELL;
}

export async function gridToTest(trial: Trial): Promise<{ size: { metres: number }; steps: Steps }> {
  const coarsest = coarsestLength(trial.box);
  const start =
    LENGTHS.find((length) => length >= coarsest && trial.fits(length, trial.steps)) ?? LENGTHS[LENGTHS.length - 1];
  const coarse = await trial.probe(start);

  const refine = async (steps: Steps) => {
    let [metres, known] = [start, { metres: start, ...coarse }];
    for (const finer of LENGTHS.filter((one) => one < start && one >= LEAST_CELL_METRES).reverse()) {
      if (known.places >= MOST_PLACES || !hasEnoughEvents(known, steps) || !trial.fits(finer, steps)) break;
      // Skip the probe if there would be enough events even with every place split evenly, the worst case.
      const parts = (known.metres / finer) ** 2;
      const even = { places: known.places * parts, mean: known.mean / parts, medianOthers: known.medianOthers / parts };
      if (even.places >= MOST_PLACES || !hasEnoughEvents(even, steps))
        known = { metres: finer, ...(await trial.probe(finer)) };
      if (!hasEnoughEvents(known, steps)) break;
      metres = finer;
    }
    return { size: { metres }, steps };
  };

  const grid = await refine(stepsToTest(trial, coarse));
  // Replace many short steps with longer natural ones if that allows smaller cells, and unusual steps always.
  const isAwkward = grid.steps.count > 40 || !isNatural(grid.steps);
  const longer = trial.areStepsFixed || !isAwkward ? undefined : longerSteps(grid.steps).find(isNatural);
  if (!longer || studiedCount(longer) < LEAST_STEPS) return grid;
  const other = await refine(longer);
  return other.size.metres < grid.size.metres || !isNatural(grid.steps) ? other : grid;
}
