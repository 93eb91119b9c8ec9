// The automatic grid of the robust preset. A grid is part of the statistic: too fine finds nothing, too coarse blurs all.
import { type Bounds, METRES_PER_DEGREE, RADIANS } from '../geometry.ts';
import { type StepLength, type Steps, stepSeconds, studiedSteps } from '../time/steps.ts';

/** In metres, from 10 m to 500 km. */
const LENGTHS = [1, 2, 3, 4, 5].flatMap((power) => [1, 2, 2.5, 5].map((digits) => digits * 10 ** power));
const step = (unit: StepLength['unit']) => (length: number) => ({ unit, length });
const STEPS = [[1, 3, 6].map(step('hour')), [1, 3, 7, 14].map(step('day')), [1, 2, 3, 6, 12].map(step('month'))].flat();
/** Those that people count in. */
const isNatural = ({ unit, length }: StepLength) => ![`day3`, `day14`, `month2`, `month6`].includes(unit + length);

const LEAST_ACROSS = 16;
/** Events in a mean block: the least that a step is kept for, and what it takes to make the cells smaller. */
const [LEAST_BLOCK, AMPLE_BLOCK] = [5, 8];
const AMPLE_PLACE = 3;
/** Cells are not made smaller than a street block, nor once this many places hold events. */
const [STREET_BLOCK, AMPLE_PLACES] = [100, 1600];

/** What the planner can try. Lengths are in metres. */
export interface Trial {
  /** Where nearly all the events are. */
  box: Bounds;
  /** Those that the user gave, or else those usual for the period. */
  steps: Steps;
  /** Null if the steps are fixed. */
  lengthened: ((step: StepLength) => Steps) | null;
  /** Whether the cube is small enough. */
  fits(length: number, steps: Steps): boolean;
  /** The events in the area and period, and the places that hold them. It costs a pass. */
  probe(length: number): Promise<Occupancy>;
}

export interface Occupancy {
  events: number;
  places: number;
}

function meanBlock({ events, places }: Occupancy, steps: Steps): number {
  const { length } = studiedSteps(steps);
  return ((events / places) * 9 * Math.min(3, length)) / length;
}

/** Three steps are always left: they cost no power, since a block spans them all, and the clump size needs steps. */
function longerSteps({ steps, lengthened }: Trial): Steps[] {
  if (!lengthened || steps.kind !== 'calendar') return [];
  const longer = STEPS.filter((other) => stepSeconds(other) > stepSeconds(steps.step));
  return longer.map(lengthened).filter((other) => studiedSteps(other).length >= 3);
}

/** For places that are given. The usual steps, made longer until a mean block holds a few events. */
export function stepsToTest(trial: Trial, occupancy: Occupancy): Steps {
  const all = [trial.steps, ...longerSteps(trial)];
  return all.find((steps) => meanBlock(occupancy, steps) >= LEAST_BLOCK) ?? all[all.length - 1];
}

export async function gridToTest(trial: Trial): Promise<{ size: { metres: number }; steps: Steps }> {
  const [west, south, east, north] = trial.box;
  const width = (east - west + (east < west ? 360 : 0)) * Math.cos(((south + north) / 2) * RADIANS);
  const [short, long] = [width, north - south].map((side) => side * METRES_PER_DEGREE).sort((a, b) => a - b);
  const placesInBox = (length: number) => Math.max(1, short / length) * Math.max(1, long / length);
  // A narrow strip has fewer across its short side, or its events would be spread over too many places.
  const largest = Math.min(long / LEAST_ACROSS, Math.max(short / LEAST_ACROSS, Math.sqrt((short * long) / 512)));
  const coarsest = LENGTHS.findLast((length) => length <= Math.max(largest, long / 200)) ?? LENGTHS[0];
  const start =
    LENGTHS.find((length) => length >= coarsest && trial.fits(length, trial.steps)) ?? LENGTHS[LENGTHS.length - 1];
  const coarse = await trial.probe(start);

  const isAmple = (occupancy: Occupancy, steps: Steps) =>
    meanBlock(occupancy, steps) >= AMPLE_BLOCK && occupancy.events >= AMPLE_PLACE * occupancy.places;
  const refine = async (steps: Steps) => {
    let [length, occupancy] = [start, coarse];
    for (const finer of LENGTHS.filter((one) => one < start && one >= STREET_BLOCK).reverse()) {
      if (occupancy.places >= AMPLE_PLACES || !isAmple(occupancy, steps) || !trial.fits(finer, steps)) break;
      // Where even the most places that there could be would hold enough, a pass is spared until it might be the last.
      const most = { ...coarse, places: Math.min(occupancy.places * (length / finer) ** 2, placesInBox(finer)) };
      occupancy = most.places < AMPLE_PLACES / 4 && isAmple(most, steps) ? most : await trial.probe(finer);
      if (!isAmple(occupancy, steps)) break;
      length = finer;
    }
    return { size: { metres: length }, steps };
  };

  const steps = stepsToTest(trial, coarse);
  const grid = await refine(steps);
  // Many short steps on a coarse grid say less of where than a dozen on a finer one.
  const isCoarse = steps.count > 40 && placesInBox(grid.size.metres) < AMPLE_PLACES && grid.size.metres > STREET_BLOCK;
  const longer = longerSteps({ ...trial, steps }).find((one) => one.kind === 'calendar' && isNatural(one.step));
  return isCoarse && longer && studiedSteps(longer).length >= 10 ? refine(longer) : grid;
}
