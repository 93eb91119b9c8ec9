// Gi* marks the centre of a hot block, which may be empty ground. This finds the places that made the block hot.
import type { HotCells } from '../../statistics/hot-cells.ts';
import { stateOf } from '../../statistics/patterns.ts';

/**
 * A place drives a hot block if it holds this many times the expected amount, over the period or at the block's time.
 */
const DRIVES = { always: 2, atTheTime: 1.5 };

/** True if the amounts are a property of the zones, such as mean age, for which shares and multiples mean nothing. */
export const isMeasure = ({ isOfValues, space }: HotCells) => isOfValues && !space.divisors;

/**
 * Whether an amount is `times` times the expected one, or that many times smaller with `sign` -1. Measures and negative
 * amounts have no meaningful multiple, so they need only lie above it, or below.
 */
export function standsOut(hot: HotCells, sign: number, amount: number, expected: number, times: number): boolean {
  if (isMeasure(hot) || hot.hasNegatives) return sign * (amount - expected) > 0;
  return sign > 0 ? amount > 0 && amount >= times * expected : amount * times <= expected;
}

/** The hot blocks of one test, or with `sign` -1 the cold ones. */
export class HotBlocks {
  /** The cell at the centre of each block. */
  readonly centres: number[] = [];
  private readonly placesOf = new Map<number, number[]>();

  constructor(
    readonly hot: HotCells,
    readonly sign: number,
  ) {
    const { confidence } = hot;
    for (let cell = 0; cell < confidence.length; cell++)
      if (stateOf(confidence[cell]) === sign) this.centres.push(cell);
  }

  /** The places of a block that are in the study area. */
  places(centre: number): number[] {
    const { study, space } = this.hot;
    const place = centre % space.size;
    const places =
      this.placesOf.get(place) ?? study.neighbours.of(place).filter((one) => one >= 0 && study.places[one]);
    this.placesOf.set(place, places);
    return places;
  }

  /** Each place's amount over the block's steps, and the amount expected from the whole map's total in those steps. */
  amounts(centre: number, places: number[]): { held: number[]; expected: number[] } {
    const { hot } = this;
    const [{ size }, { values }] = [hot.space, hot.undivided];
    const held = places.map(() => 0);
    let total = 0;
    for (const step of hot.study.steps.get(Math.floor(centre / size)) ?? []) {
      for (let at = 0; at < places.length; at++) held[at] += values[step * size + places[at]];
      total += hot.totals[step];
    }
    return { held, expected: places.map((place) => (total * hot.exposureOf(place)) / hot.exposure) };
  }

  /** How far each place's amount lies above the expected one, or below it for cold blocks. */
  excesses(centre: number, places: number[]): number[] {
    const { held, expected } = this.amounts(centre, places);
    return held.map((amount, at) => this.sign * (amount - expected[at]));
  }
}

/** Returns 1 for each place that drives a hot block, and 0 for the others. */
export function driversOf(byStep: HotBlocks, overall: HotBlocks): Uint8Array {
  const { hot: whole, sign } = overall;
  const isCounted = !isMeasure(whole) && !whole.hasNegatives;
  const isSteady = whole.study.places.map((isStudied, place) => {
    const [held, expected] = [
      whole.undivided.values[place],
      (whole.totals[0] * whole.exposureOf(place)) / whole.exposure,
    ];
    // A measure such as age is never twice its mean, so it need only lie half a standard deviation from it.
    const isClear = isCounted || sign * (held - expected) >= whole.moments.deviation / 2;
    return Number(isStudied && isClear && standsOut(whole, sign, held, expected, DRIVES.always));
  });

  const drives = new Uint8Array(whole.space.size);
  function markDrivers(blocks: HotBlocks, centre: number): void {
    const places = blocks.places(centre);
    const excesses = blocks.excesses(centre, places);
    let [all, steady] = [0, 0];
    for (let at = 0; at < places.length; at++) {
      drives[places[at]] |= isSteady[places[at]];
      all += excesses[at];
      steady += excesses[at] * isSteady[places[at]];
    }
    if (steady >= all / 2) return;
    // The places that are always busy do not explain this block, so those that were busiest at its time drive it.
    const { held, expected } = blocks.amounts(centre, places);
    for (const [at, place] of places.entries())
      if (excesses[at] >= all / places.length && standsOut(whole, sign, held[at], expected[at], DRIVES.atTheTime))
        drives[place] = 1;
  }
  for (const blocks of new Set([overall, byStep])) for (const centre of blocks.centres) markDrivers(blocks, centre);
  return drives;
}
