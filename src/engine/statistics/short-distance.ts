// Warns of a neighbour distance that does not reach from one square or hexagon to the next.

import { greatCircleDistance, planarDistance } from '../base/distance.ts';
import { mention } from '../base/options/mention.ts';
import { parseNear } from '../base/options/near.ts';
import { formatCount } from '../base/words.ts';
import type { Rules } from '../grid/rules.ts';
import { TIE } from '../grid/space/centre-neighbours.ts';
import type { ScoredSpace } from '../grid/space/space.ts';

/** The spacing of a grid changes slowly, so a sample of its places shows all of it. */
const PLACES_SAMPLED = 1000;

/** The distances between the centres of places that share an edge. */
function spacings(space: ScoredSpace): number[] {
  const [adjacent, measure] = [space.touching('rook'), space.isPlanar ? planarDistance : greatCircleDistance];
  const length = Math.min(space.size, PLACES_SAMPLED);
  return Array.from({ length }, (_, at) => Math.round((at * (space.size - 1)) / Math.max(1, length - 1))).flatMap(
    (place) =>
      adjacent
        .of(place)
        .filter((other) => other >= 0 && other !== place)
        .map((other) => measure(...space.centre(place), ...space.centre(other))),
  );
}

/** Zones have no regular spacing, and those with no neighbour are reported by name instead. */
export function shortDistanceNotes(space: ScoredSpace, rules: Pick<Rules, 'near'>): string[] {
  const near = parseNear(String(rules.near));
  if (near.kind !== 'within' || space.noun === 'zone') return [];
  const all = spacings(space);
  const missed = all.filter((metres) => metres > near.metres + TIE);
  if (missed.length === 0) return [];
  const needed = Math.ceil(Math.max(...missed));
  const effect =
    missed.length === all.length
      ? `no ${space.noun} has a neighbour on the map`
      : 'some that share an edge are not neighbours';
  return [
    `The neighbour distance of ${formatCount(near.metres)} m is too short for these ${space.noun}s, so ${effect}. Use at least ${formatCount(needed)} m${mention(`near=${needed}m`)}, or smaller ${space.noun}s.`,
  ];
}
