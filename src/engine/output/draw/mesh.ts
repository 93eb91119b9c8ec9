import earcut from 'earcut';
import type { Ring } from '../../base/shapes/zone.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';

/** Triangulated off the main thread, in the form that deck.gl draws as it is. */
export interface Mesh {
  positions: Float64Array;
  startIndices: Uint32Array;
  indices: Uint32Array;
  /** One from each vertex to the next of its ring. */
  edges: { from: Float64Array; to: Float64Array };
}

/** More boxes than this are too small on screen for outlines to help. */
const MOST_OUTLINED = 30_000;

/** Past this many places only the strongest are drawn. Results and downloads are not affected. */
export const MOST_DRAWN = 300_000;

/** A shape for each of `places`, in their order. */
export function placesMesh(space: ScoredSpace, places: Uint32Array): Mesh {
  if (space.noun !== 'square') return shapeMesh(Array.from(places, (place) => space.polygons(place)));
  const count = places.length;
  const positions = new Float64Array(count * 8);
  const indices = new Uint32Array(count * 6);
  for (let box = 0; box < count; box++) {
    const [west, south, east, north] = space.bounds(places[box]);
    const first = box * 4;
    positions.set([west, south, east, south, east, north, west, north], first * 2);
    indices.set([first, first + 1, first + 2, first, first + 2, first + 3], box * 6);
  }
  const from = positions.slice(0, count > MOST_OUTLINED ? 0 : undefined);
  const to = from.map((_, at) => from[at - (at % 8) + ((at + 2) % 8)]);
  return {
    positions,
    indices,
    startIndices: Uint32Array.from({ length: count + 1 }, (_, box) => box * 4),
    edges: { from, to },
  };
}

function joined(rings: Ring[]): Float64Array {
  const all = new Float64Array(rings.reduce((sum, { length }) => sum + length, 0));
  rings.reduce((at, ring) => {
    all.set(ring, at);
    return at + ring.length;
  }, 0);
  return all;
}

/** A shape is any number of polygons, each an outer ring and its holes. */
export function shapeMesh(shapes: Ring[][][]): Mesh {
  const indices: number[] = [];
  const startIndices = [0];
  let vertices = 0;
  for (const polygons of shapes) {
    for (const rings of polygons) {
      const ends: number[] = [];
      for (const ring of rings) ends.push((ends.at(-1) ?? 0) + ring.length / 2);
      for (const corner of earcut(joined(rings), ends.slice(0, -1))) indices.push(vertices + corner);
      vertices += ends[ends.length - 1];
    }
    startIndices.push(vertices);
  }
  const rings = shapes.flat(2);
  return {
    positions: joined(rings),
    indices: Uint32Array.from(indices),
    startIndices: Uint32Array.from(startIndices),
    edges: {
      from: joined(rings),
      to: joined(rings.flatMap((ring) => [ring.subarray(2), ring.subarray(-2)])),
    },
  };
}
