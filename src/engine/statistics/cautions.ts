// Words the cautions that a reader needs before trusting a result.
import { mention } from '../base/options/mention.ts';
import { formatCount, plural } from '../base/words.ts';
import { stepNoun, stepStart } from '../grid/time/steps.ts';
import type { HotCells } from './hot-cells.ts';
import { mannKendall } from './mann-kendall.ts';

/** With fewer events than this, even the coarsest grid worth testing has only about one event per place. */
const LEAST_EVENTS = 300;
const LEAST_BLOCK = 2;
const LEAST_PLACES = 50;

/** A caution about spots. It has no full stop, so that callers can append advice. */
export const FROM_NORMAL_TEST =
  'These come from the normal test, which finds some in pure noise where counts are small';

/** A zone's value keeps the normal test under every preset, so only asking for the other test changes it. */
const takesTestFromPreset = ({ isOfValues, space }: HotCells) => !isOfValues || space.divisors !== undefined;

/** A sentence that says how to get the Poisson test. Empty if the amounts are not fit for it. */
function poissonAdvice(hot: HotCells): string {
  if (hot.hasNegatives) return '';
  if (takesTestFromPreset(hot)) return ` The robust preset uses the Poisson test${mention('preset=robust')}.`;
  const areCounts = hot.study.values.every(Number.isInteger);
  return areCounts ? ` If these numbers are counts, the Poisson test suits them${mention('test=poisson')}.` : '';
}

export const normalTestNote = (hot: HotCells) => `${FROM_NORMAL_TEST}.${poissonAdvice(hot)}`;

function meanNeighbours({ study: { neighbours, places }, placeCount }: HotCells): number {
  const around = neighbours.sumAll(places, new Float64Array(places.length));
  return around.reduce((sum, count, place) => sum + count * places[place], 0) / placeCount;
}

/** Explains why the data is too sparse for the test to have power. Null if it is not. */
export function whyThin(hot: HotCells): string | null {
  const { placeCount, moments, study, space, isOfValues } = hot;
  const events = !isOfValues ? hot.events : hot.rules.test === 'poisson' ? hot.totals[0] : Infinity;
  const size = { square: mention('cell'), hexagon: mention('hex'), zone: mention('zones') }[space.noun];
  const only = 'Only a very strong hot spot could be told from chance';
  if (events < LEAST_EVENTS)
    return `${plural(events, 'event is', 'events are')} too few to test. ${only}. Add a longer period or more kinds of event: it takes about ${formatCount(2 * LEAST_EVENTS)} to begin with.`;
  if (placeCount < LEAST_PLACES)
    return `${plural(placeCount, 'place is', 'places are')} too few to compare: each block covers much of the map. Use smaller ${space.noun}s${size} or a larger area.`;
  const middle = study.places.indexOf(1, Math.floor(study.places.length / 2));
  const spanned = Math.max(...[...study.steps.values()].slice(0, 3).map(({ length }) => length));
  // Zones and hexagons vary in their number of neighbours, so use the mean for them.
  const around = space.noun === 'square' ? study.neighbours.of(Math.max(0, middle)).length : meanNeighbours(hot);
  const block = (events / moments.n) * spanned * around;
  if (block >= LEAST_BLOCK) return null;
  return `The events are spread too thin on this grid, at ${formatCount(block)} to a block. ${only}. Use a longer step${mention('step')} or larger ${space.noun}s${size}.`;
}

export function longerStepsNote({ triedSteps, grid }: HotCells): string | null {
  const instead =
    grid.steps.kind === 'calendar' && grid.steps.count > 1
      ? 'longer steps were used'
      : 'the period was taken as a whole';
  return triedSteps ? `No hot spot stood out in ${stepNoun(triedSteps)}, so ${instead}${mention('step')}.` : null;
}

function countHot(confidence: Int8Array): number {
  let count = 0;
  for (let cell = 0; cell < confidence.length; cell++) if (confidence[cell] > 0) count++;
  return count;
}

/** Says how many of the normal test's hot cells the Poisson test would remove. Null if none, or if it cannot run. */
export function stricterTestNote(hot: HotCells): string | null {
  if (hot.rules.test !== 'normal' || hot.whyNoPoisson()) return null;
  const found = countHot(hot.confidence);
  const removed = found === 0 ? 0 : found - countHot(hot.confidenceUnder('poisson'));
  if (removed <= 0) return null;
  const advice = takesTestFromPreset(hot)
    ? ` The robust preset uses it${mention('preset=robust')}.`
    : poissonAdvice(hot);
  return `The Poisson test would remove ${formatCount(removed)} of the ${plural(found, 'hot cell')}: the normal test finds some in pure noise where counts are small.${advice}`;
}

/** Reports a rise or fall across the whole map. The first and last step may be partial, so they are ignored. */
export function wholeMapNote({ study, totals, grid: { steps }, tally }: HotCells): string | null {
  const inner = [...study.steps.keys()].slice(1, -1);
  if (steps.kind !== 'calendar' || inner.length < 8) return null;
  const lengthOf = (step: number) => (stepStart(steps, step + 1) ?? 1) - (stepStart(steps, step) ?? 0);
  const rates = Float64Array.from(inner, (step) => totals[step] / lengthOf(step));
  const third = Math.round(rates.length / 3);
  const [early, late] = [rates.subarray(0, third), rates.subarray(-third)].map((part) => part.reduce((a, b) => a + b));
  const [trend, ratio] = [mannKendall(rates), late / early];
  if (trend.p > 0.01 || !(ratio ** Math.sign(trend.z) >= 1.1)) return null;
  const amount =
    ratio >= 2 ? `${formatCount(Number(ratio.toPrecision(2)))}-fold` : `by ${Math.round(Math.abs(ratio - 1) * 100)}%`;
  const change = `${ratio > 1 ? 'rose' : 'fell'}${Number.isFinite(ratio) ? ` ${amount}` : ''}`;
  return `Across the whole map, ${tally.weight === null ? 'events' : 'the total'} ${change} from the first third of the period to the last. That alone is no change of pattern for any place.`;
}
