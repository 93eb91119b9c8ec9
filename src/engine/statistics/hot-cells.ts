import { mention } from '../base/options/mention.ts';
import { excerpt } from '../base/words.ts';
import type { Rules } from '../grid/rules.ts';
import { neighboursIn } from '../grid/space/centre-neighbours.ts';
import { type Grid, spaceOf } from '../grid/space/index.ts';
import type { ScoredSpace } from '../grid/space/space.ts';
import { amountsOf, type Tally } from '../grid/tally/tally.ts';
import { type Steps, startText, stepAfter, studiedSteps } from '../grid/time/steps.ts';
import { giStars, type Moments, momentsOf, type Study } from './getis-ord.ts';
import { barFor, clumpSize, poissonP } from './poisson.ts';
import { raiseToPoisson } from './poisson-candidates.ts';
import { type Candidates, candidatesOf, confidences, twoSidedP } from './significance.ts';

/** The columns of a cell that do not depend on its space. */
export interface CellScores {
  /** Counted from 1. */
  step: number;
  /** When the step begins, as `2009-01-15T00:00:00`, or on a cycle `Mon 07:00`. Null if it has no single date. */
  start: string | null;
  count: number;
  neighbour_sum: number;
  neighbours: number;
  z: number;
  p: number;
  confidence: number;
}

function sumOf(amounts: Float64Array | Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < amounts.length; at++) sum += amounts[at];
  return sum;
}

/** Writes the amounts of the usable places' cells into the arrays by cell, by place and by step. */
function spreadOut(
  cells: Float64Array,
  amounts: Float64Array,
  usable: ScoredSpace['usable'],
  { values, occupied, places, totals }: Pick<HotCells, 'occupied' | 'totals'> & Pick<Study, 'values' | 'places'>,
): void {
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at] | 0;
    const step = (cell / places.length) | 0;
    const place = cell - step * places.length;
    if (usable?.[place] === 0) continue;
    values[cell] = amounts[at];
    occupied[cell] = 1;
    places[place] = 1;
    totals[step] += amounts[at];
  }
}

/** A tally with its Getis-Ord Gi* scores. Arrays by cell are indexed by `step * places + place`. */
export class HotCells {
  readonly space: ScoredSpace;
  readonly study: Study;
  /** The study with raw amounts rather than rates, which the Poisson test, shares and patterns use. */
  readonly undivided: Study;
  /** The amounts are a property of zones, and no events were counted. */
  readonly isOfValues: boolean;
  readonly moments: Moments;
  readonly occupied: Uint8Array;
  /** NaN where Gi* is undefined, and outside the study area. */
  readonly z: Float64Array;
  /** The total amount in each step, before any division into rates. */
  readonly totals: Float64Array;
  /** How many events were counted, and how many places are in the study area. */
  readonly events: number;
  readonly placeCount: number;
  /** The sum of the denominators over the study area's places, or their number if amounts are not rates. */
  readonly exposure: number;
  /** Shorter steps that were tried first, and showed no hot spot. */
  readonly triedSteps?: Steps;
  /** A lower bound on the clump size from the caller, since it cannot be estimated from a single step. */
  private readonly leastClump: number;
  /** The mean raw amount per step and per unit of exposure. */
  private readonly rate: number;
  /** Cached by the normal test for the Poisson test, which overwrites their p-values. */
  private candidates: Candidates | null = null;
  private readonly starts = new Map<number, string | null>();
  private readonly found: { normal?: Int8Array; poisson?: Int8Array; clump?: number; hasNegatives?: boolean } = {};

  constructor(
    readonly grid: Grid,
    readonly tally: Tally,
    readonly rules: Rules,
    { triedSteps, leastClump = 1 }: { triedSteps?: Steps; leastClump?: number } = {},
  ) {
    this.triedSteps = triedSteps;
    this.leastClump = leastClump;
    this.space = spaceOf(grid.space);
    this.isOfValues = grid.space.kind === 'zones' && Boolean(grid.space.value);
    const { size, usable, divisors } = this.space;
    const amounts = amountsOf(tally);
    const values = new Float64Array(tally.size);
    const places = rules.studyArea === 'box' ? (usable?.slice() ?? new Uint8Array(size).fill(1)) : new Uint8Array(size);
    this.occupied = new Uint8Array(tally.size);
    this.totals = new Float64Array(grid.steps.count);
    const isUsed = (_: number, at: number) => usable?.[tally.cells[at] % size] !== 0;
    spreadOut(tally.cells, amounts, usable, { values, occupied: this.occupied, places, totals: this.totals });
    const studied = new Set(studiedSteps(grid.steps));
    const spanned = (step: number) =>
      (rules.timeNeighbours === 'both' ? [-1, 0, 1] : [-1, 0])
        .map((by) => stepAfter(grid.steps, step, by))
        .filter((one) => studied.has(one));
    this.undivided = {
      values,
      places,
      steps: new Map([...studied].map((step) => [step, spanned(step)])),
      counted: rules.neighbours === 'all' ? null : this.occupied,
      neighbours: neighboursIn(this.space, rules.near, places, studied.size),
    };
    const rates = divisors && values.map((amount, cell) => amount && amount / divisors[cell % size]);
    this.study = rates ? { ...this.undivided, values: rates } : this.undivided;
    const scored = usable ? amounts.map((_, at) => this.study.values[tally.cells[at]]).filter(isUsed) : amounts;
    this.events = sumOf(usable ? tally.counts.filter(isUsed) : tally.counts);
    this.placeCount = sumOf(places);
    this.exposure = divisors ? sumOf(divisors.filter((_, place) => places[place])) : this.placeCount;
    this.moments = momentsOf(scored, this.placeCount * studied.size);
    this.rate = divisors ? sumOf(this.totals) / (this.exposure * studied.size) : this.moments.mean;
    this.z = giStars(this.study, this.moments);
  }

  /** Each cell's confidence bin: ±1, ±2 or ±3 for hot or cold at 90%, 95% or 99%, and 0 if not significant. */
  get confidence(): Int8Array {
    return this.confidenceUnder(this.rules.test);
  }

  get clump(): number {
    this.found.clump ??= this.isOfValues ? 1 : Math.max(this.leastClump, clumpSize(this.undivided, this.meanWeight));
    return this.found.clump;
  }

  get meanWeight(): number {
    return (this.rate * (this.exposure * this.study.steps.size)) / this.events;
  }

  /** Negative amounts cannot be treated as counts, so they rule out shares and the Poisson test. */
  get hasNegatives(): boolean {
    const { weights, hasNegativeWeight } = this.tally;
    this.found.hasNegatives ??= Boolean(hasNegativeWeight || weights?.sums.some((sum) => sum < 0));
    return this.found.hasNegatives;
  }

  /** A place's divisor, or 1 if there are none. 0 outside the study area. */
  exposureOf(place: number): number {
    return this.study.places[place] && (this.space.divisors?.[place] ?? 1);
  }

  confidenceUnder(test: Rules['test']): Int8Array {
    const known = this.found[test];
    if (known) return known;
    const candidates = this.candidates ?? candidatesOf(this.z, this.moments.n);
    this.candidates = test === 'normal' && !this.found.poisson ? candidates : null;
    if (test === 'poisson') raiseToPoisson(this, candidates);
    this.found[test] = confidences(this.z, candidates, this.moments.n, this.rules.correction);
    return this.found[test];
  }

  /** The expected sum of a block with exposure `w`, at the whole period's rate and at that of its own steps. */
  expected(step: number, w: number): [overall: number, atItsTime: number] {
    const spanned = this.study.steps.get(step) ?? [];
    let total = 0;
    for (const other of spanned) total += this.totals[other];
    return [this.rate * w, (total / this.exposure) * (w / spanned.length)];
  }

  /** Explains why the Poisson test cannot be used. Null if it can. */
  whyNoPoisson(): string | null {
    const other = `or use the normal test${mention('test=normal')}`;
    if (this.rules.neighbours === 'occupied')
      return `The occupied rule has no Poisson test, since it does not count empty cells. Count all neighbours${mention('neighbours=all')}, ${other}.`;
    const { weight } = this.tally;
    return this.hasNegatives
      ? `Negative ${this.isOfValues ? 'values' : 'weights'} have no Poisson test, and "${excerpt(weight ?? '', 40)}" has some. Choose another${mention(this.isOfValues ? 'value' : 'weight')}, ${other}.`
      : null;
  }

  /** Why no cell has a z or a p, in words; null if some do. */
  whyUndefined(): string | null {
    const { n, deviation } = this.moments;
    if (this.events === 0)
      return 'No points fall in the study area, so Gi* is undefined. Check the area, the period and the columns.';
    if (!Number.isFinite(deviation))
      return 'The weights are too large to square, so Gi* is undefined. Scale them down.';
    if (deviation === 0 && n > 1)
      return 'Every cell holds the same value, so there is no variation and Gi* is undefined. Try another cell size, area or weight.';
    if (this.z.some((z) => !Number.isNaN(z))) return this.rules.test === 'poisson' ? this.whyNoPoisson() : null;
    return "Each cell's block is the whole study area, so there is nothing to compare it with and Gi* is undefined. Use smaller places, fewer neighbours or a larger area.";
  }

  whyUndefinedAt(place: number, step: number): string {
    if (!this.study.steps.has(step)) return 'This step is outside the study area.';
    if (this.space.usable?.[place] === 0) return 'This zone is left out of the study area.';
    if (!this.study.places[place]) return 'This place never had an event, so it is outside the study area.';
    if (this.blockSize(step * this.space.size + place) === 0)
      return 'No cell of its block holds a point, so under the occupied rule Gi* is undefined.';
    return this.whyUndefined() ?? 'Its block is the whole study area, so Gi* is undefined.';
  }

  blockSum(cell: number): number {
    return this.overBlock(cell, (other) => this.study.values[other]);
  }

  /** The number of cells in the block, which is the sum of weights w in the Gi* formula. */
  blockSize(cell: number): number {
    return this.overBlock(cell, (other) => this.study.counted?.[other] ?? this.study.places[other % this.space.size]);
  }

  /** A block's raw sum and its exposure, which is the sum of its denominators or else its number of cells. */
  poissonBlock(cell: number): [sum: number, exposure: number] {
    return [
      this.overBlock(cell, (other) => this.undivided.values[other]),
      this.overBlock(cell, (other) => this.exposureOf(other % this.space.size)),
    ];
  }

  scores(cell: number): CellScores {
    const step = Math.floor(cell / this.space.size);
    if (!this.starts.has(step)) this.starts.set(step, startText(this.grid.steps, step));
    const [z, sum, w] = [this.z[cell], this.blockSum(cell), this.blockSize(cell)];
    const seen = this.space.divisors ? this.poissonBlock(cell) : ([sum, w] as const);
    return {
      step: step + 1,
      start: this.starts.get(step) ?? null,
      count: this.study.values[cell],
      neighbour_sum: sum,
      neighbours: w,
      z,
      p: this.rules.test === 'poisson' ? this.poissonP(cell, ...seen) : twoSidedP(z),
      confidence: this.confidence[cell],
    };
  }

  /** A line of the `csv` format. */
  describe(cell: number): Pick<CellScores, keyof CellScores> {
    const place = cell % this.space.size;
    const scores = this.scores(cell);
    // Object spread is several times slower in V8. `step` is assigned early to fix its position among the columns.
    return Object.assign(this.space.key(place), { step: scores.step }, this.space.extent(place), scores);
  }

  /** Never below the normal p, so this test finds nothing that the textbook's does not. */
  private poissonP(cell: number, sum: number, w: number): number {
    const z = this.z[cell];
    const bar = barFor(z > 0, ...this.expected(Math.floor(cell / this.space.size), w));
    const p = poissonP(z > 0, sum, bar, this.clump);
    return p === 1 ? p : Math.max(p, twoSidedP(z));
  }

  private overBlock(cell: number, amountAt: (cell: number) => number): number {
    const { size } = this.space;
    const { steps, neighbours } = this.study;
    let total = 0;
    for (const step of steps.get(Math.floor(cell / size)) ?? [])
      total += neighbours.sumAround(cell % size, (place) => amountAt(step * size + place));
    return total;
  }
}
