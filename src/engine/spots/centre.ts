// Where a spot's events are thickest, and how far they reach.
import { METRES_PER_DEGREE, RADIANS } from '../geometry.ts';

export interface Point {
  x: number;
  y: number;
}

/** The centre is that of the smallest circle that holds this share of the events. */
const CORE = 1 / 4;
/** The first guess is the best of so many events, judged among so many. */
const SEARCH = { candidates: 48, among: 192 };

/** Flat, which is near enough within one spot. It goes the short way round the antimeridian. */
export function metresFrom({ x, y }: Point): (other: Point) => number {
  const squeeze = Math.cos(y * RADIANS);
  return (other) => {
    const east = eastOf(x, other.x) * squeeze;
    return Math.sqrt(east * east + (other.y - y) ** 2) * METRES_PER_DEGREE;
  };
}

/** Degrees from one longitude to another, from -180 to 180. */
export const eastOf = (from: number, to: number) => to - from - 360 * Math.round((to - from) / 360);

/** The distance from a centre that holds a share of the points. */
export function reachOf(points: Point[], centre: Point, share: number): number {
  const metres = metresFrom(centre);
  const sorted = new Float64Array(points.length).map((_, at) => metres(points[at])).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? 0;
}

function spaced<Item>(items: Item[], most: number): Item[] {
  const every = Math.ceil(items.length / most);
  return items.filter((_, at) => at % every === 0);
}

function lowest<Item>(items: Item[], measure: (item: Item) => number): Item {
  const measures = items.map(measure);
  return items[measures.indexOf(Math.min(...measures))];
}

/** The centre is one of the events, so it lies in the spot. The core is the events around it. There must be an event. */
export function thickestOf<Event extends Point>(events: Event[]): { centre: Event; core: Event[] } {
  const among = spaced(events, SEARCH.among);
  let centre = lowest(spaced(events, SEARCH.candidates), (one) => reachOf(among, one, CORE));
  const coreOf = (middle: Point) => {
    const [metres, reach] = [metresFrom(middle), reachOf(events, middle, CORE)];
    return events.filter((one) => metres(one) <= reach);
  };
  for (let round = 0; round < 3; round++) {
    const [core, { x, y }] = [coreOf(centre), centre];
    const mean = (of: (one: Point) => number) => core.reduce((sum, one) => sum + of(one), 0) / core.length;
    centre = lowest(core, metresFrom({ x: x + mean((one) => eastOf(x, one.x)), y: y + mean((one) => one.y - y) }));
  }
  return { centre, core: coreOf(centre) };
}
