// Short steps miss a mild, steady hot spot. So before saying that there is none, the robust preset tries longer ones.
import type { Options } from '../../base/options/table.ts';
import { longerSteps } from '../../grid/plan/fit-to-test.ts';
import { LEAST_STEPS, oneStep } from '../../grid/time/steps.ts';
import type { Source } from '../../sources/source.ts';
import { HotCells } from '../../statistics/hot-cells.ts';
import { ALLOWANCE, clumpSize } from '../../statistics/poisson.ts';

/** With this many independent events in a mean cell, longer steps would add little. */
const AMPLE_CELL = 2;

const hasSpots = ({ confidence }: HotCells) => confidence.some((level) => level >= 2);

export async function withLongerSteps(source: Source, options: Options, first: HotCells): Promise<HotCells> {
  const { grid, rules, moments, undivided: study, totals, meanWeight } = first;
  if (rules.test === 'normal' || study.steps.size < 2 || first.whyUndefined() || hasSpots(first)) return first;
  if ((meanWeight * first.events) / moments.n >= AMPLE_CELL * first.clump) return first;
  const longer = longerSteps(grid.steps);
  // The clump size cannot be estimated from a single step. So the whole period is tried as one step only if the events
  // do not clump, once the rises and falls of the whole map are allowed for.
  const isUnclumped = clumpSize(study, meanWeight, totals) <= ALLOWANCE * Math.max(1, meanWeight);
  const { steps: tried } = grid;
  // If some events fell outside the period, the single step keeps the same period so that they stay out.
  const asOne =
    tried.kind === 'calendar' && first.tally.leftOut.outsidePeriod
      ? { ...oneStep(tried.from, tried.to), chosenEnds: tried.chosenEnds }
      : await source.planSteps({ ...options, step: 'none' });
  const longest = isUnclumped ? asOne : longer.at(-1);
  for (const steps of new Set([longer.findLast(({ count }) => count >= LEAST_STEPS), longest])) {
    if (!steps) continue;
    const tally = await source.tally({ space: grid.space, steps, weight: source.weight });
    const hot = new HotCells({ space: grid.space, steps }, tally, rules, { triedSteps: grid.steps });
    if (hasSpots(hot)) return hot;
  }
  return first;
}
