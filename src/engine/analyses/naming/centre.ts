// Where a spot's events are thickest, and how far they reach.
import { METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';

export interface Point {
  x: number;
  y: number;
}

/** A spot's centre is the middle of the smallest circle that holds this share of its events. */
const CORE = 1 / 4;
/**
 * To stay fast, the first guess at the centre tries only `candidates` events, and measures each against `among` events.
 */
const SEARCH = { candidates: 48, among: 192 };

/** The distance to each point. The Earth is taken as flat, which is near enough within one spot. */
function metresTo(points: Point[], { x, y }: Point): Float64Array {
  const [squeeze, metres] = [Math.cos(y * RADIANS), new Float64Array(points.length)];
  for (let at = 0; at < points.length; at++)
    metres[at] = Math.sqrt((eastOf(x, points[at].x) * squeeze) ** 2 + (points[at].y - y) ** 2) * METRES_PER_DEGREE;
  return metres;
}

/** Degrees from one longitude to another, from -180 to 180. */
export const eastOf = (from: number, to: number) => to - from - 360 * Math.round((to - from) / 360);

/** The radius in metres around `centre` that holds `share` of the points. */
export function reachOf(points: Point[], centre: Point, share: number): number {
  const sorted = metresTo(points, centre).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? 0;
}

function spaced<Item>(items: Item[], most: number): Item[] {
  const every = Math.ceil(items.length / most);
  return items.filter((_, at) => at % every === 0);
}

const lowest = (values: Float64Array) => values.indexOf(values.reduce((least, value) => Math.min(least, value)));

/**
 * Finds where the events are densest. `centre` is one of them, so it lies in the spot, and `core` is the quarter of
 * them nearest to it. `events` must not be empty.
 */
export function thickestOf<Event extends Point>(events: Event[]): { centre: Event; core: Event[] } {
  const [among, candidates] = [spaced(events, SEARCH.among), spaced(events, SEARCH.candidates)];
  let centre = candidates[lowest(Float64Array.from(candidates, (one) => reachOf(among, one, CORE)))];
  const coreOf = (middle: Point) => {
    const [metres, reach] = [metresTo(events, middle), reachOf(events, middle, CORE)];
    return events.filter((_, at) => metres[at] <= reach);
  };
  for (let round = 0; round < 2; round++) {
    const [core, { x, y }] = [coreOf(centre), centre];
    const mean = (of: (one: Point) => number) => core.reduce((sum, one) => sum + of(one), 0) / core.length;
    centre = core[lowest(metresTo(core, { x: x + mean((one) => eastOf(x, one.x)), y: y + mean((one) => one.y - y) }))];
  }
  return { centre, core: coreOf(centre) };
}
