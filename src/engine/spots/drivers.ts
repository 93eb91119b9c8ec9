// Gi* marks the centre of a hot block, which may be empty ground. This finds the places that made the block hot.
import type { HotCells } from '../stats/hot-cells.ts';
import { stateOf } from '../stats/patterns.ts';

/** A place drives a hot block if it holds so many times what is expected, over the period or at the block's time. */
const DRIVES = { always: 2, atTheTime: 1.5 };

/** The amounts are a property that need not be a count, so shares of it mean nothing. */
export const isMeasure = ({ isOfValues, space }: HotCells) => isOfValues && !space.divisors;

/** Whether an amount is so many times what is expected. Amounts that are no counts need only lie on the right side. */
export function standsOut(hot: HotCells, sign: number, amount: number, expected: number, times: number): boolean {
  if (isMeasure(hot) || hot.hasNegatives) return sign * (amount - expected) > 0;
  return sign > 0 ? amount > 0 && amount >= times * expected : amount * times <= expected;
}

/** The hot blocks of one test, or with `sign` -1 the cold ones. */
export class HotBlocks {
  /** The cell at the centre of each. */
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

  /** Those of a block's places that are in the study area. */
  places(centre: number): number[] {
    const { study, space } = this.hot;
    const place = centre % space.size;
    const places =
      this.placesOf.get(place) ?? study.neighbours.of(place).filter((one) => one >= 0 && study.places[one]);
    this.placesOf.set(place, places);
    return places;
  }

  /** What a place holds over a block's steps, and what it would if it were as busy as the map was then. */
  amounts(centre: number, place: number): [held: number, expected: number] {
    const { hot } = this;
    let [held, total] = [0, 0];
    for (const step of hot.study.steps.get(Math.floor(centre / hot.space.size)) ?? []) {
      held += hot.undivided.values[step * hot.space.size + place];
      total += hot.totals[step];
    }
    return [held, (total * hot.exposureOf(place)) / hot.exposure];
  }

  /** What a place adds to a block's heat, or to its cold. */
  excess(centre: number, place: number): number {
    const [held, expected] = this.amounts(centre, place);
    return this.sign * (held - expected);
  }
}

/** By place: 1 if it drives a hot block. */
export function driversOf(byStep: HotBlocks, overall: HotBlocks): Uint8Array {
  const { hot: whole, sign } = overall;
  const isCounted = !isMeasure(whole) && !whole.hasNegatives;
  const isSteady = whole.study.places.map((isStudied, place) => {
    if (!isStudied) return 0;
    const [held, expected] = overall.amounts(place, place);
    // A measure such as age is never twice its mean, so there half a standard deviation will do.
    const isClear = isCounted || sign * (held - expected) >= whole.moments.deviation / 2;
    return Number(isClear && standsOut(whole, sign, held, expected, DRIVES.always));
  });

  const drives = new Uint8Array(whole.space.size);
  for (const blocks of new Set([overall, byStep])) {
    for (const centre of blocks.centres) {
      const places = blocks.places(centre);
      for (const place of places) drives[place] |= isSteady[place];
      if (places.every((place) => drives[place])) continue;
      const excesses = places.map((place) => blocks.excess(centre, place));
      const all = excesses.reduce((sum, more) => sum + more, 0);
      if (excesses.reduce((sum, more, at) => sum + more * isSteady[places[at]], 0) >= all / 2) continue;
      // The places that are always busy do not explain this block, so those that were busy at its time drive it.
      for (const [at, place] of places.entries())
        if (
          excesses[at] >= all / places.length &&
          standsOut(whole, sign, ...blocks.amounts(centre, place), DRIVES.atTheTime)
        )
          drives[place] = 1;
    }
  }
  return drives;
}
