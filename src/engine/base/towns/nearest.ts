import { greatCircleDistance } from '../distance.ts';
import { RADIANS } from '../geometry.ts';
import { type Block, positionsOf } from './block.ts';

export interface NearestTown {
  name: string;
  lon: number;
  lat: number;
  metres: number;
}

/** Searches by chord length, which ranks like great-circle distance and needs no special case at 180° or a pole. */
export function townFinder(blocks: Block[]): (lon: number, lat: number) => NearestTown {
  const centres = new Float64Array(3 * blocks.length);
  const radii = Float64Array.from(blocks, ({ radius }) => radius);
  blocks.forEach(({ x, y, z }, at) => {
    centres.set([x, y, z], 3 * at);
  });
  const toCentres = new Float64Array(blocks.length);
  const opened = new Map<number, ReturnType<typeof open>>();

  return (lon, lat) => {
    const point = pointsOf([lon, lat]);
    const search = (block: number) => {
      const towns = opened.get(block) ?? open(blocks[block]);
      opened.set(block, towns);
      const at = measure(point, towns.points, towns.chords);
      return { towns, at, chord: towns.chords[at] };
    };
    let best = search(measure(point, centres, toCentres));
    const nextWithin = (from: number) => firstBallWithin(best.chord, from, toCentres, radii);
    for (let block = nextWithin(0); block >= 0; block = nextWithin(block + 1)) {
      const found = search(block);
      if (found.chord < best.chord) best = found;
    }
    const { names, positions } = best.towns;
    const town = { name: names[best.at], lon: positions[2 * best.at], lat: positions[2 * best.at + 1] };
    return { ...town, metres: greatCircleDistance(lon, lat, town.lon, town.lat) };
  };
}

function open(block: Block) {
  const positions = positionsOf(block);
  const names = block.names.split('\n');
  return { positions, names, points: pointsOf(positions), chords: new Float64Array(names.length) };
}

/** Converts lon, lat pairs to x, y, z triples on the unit sphere. */
function pointsOf(positions: number[]): Float64Array {
  const points = new Float64Array(1.5 * positions.length);
  for (let from = 0, to = 0; from < positions.length; from += 2, to += 3) {
    const lon = positions[from] * RADIANS;
    const lat = positions[from + 1] * RADIANS;
    points[to] = Math.cos(lat) * Math.cos(lon);
    points[to + 1] = Math.cos(lat) * Math.sin(lon);
    points[to + 2] = Math.sin(lat);
  }
  return points;
}

/** Writes the distance from `point` to each of `others`, and returns the index of the nearest. */
function measure(point: Float64Array, others: Float64Array, distances: Float64Array): number {
  let nearest = 0;
  for (let at = 0; 3 * at < others.length; at++) {
    const dx = others[3 * at] - point[0];
    const dy = others[3 * at + 1] - point[1];
    const dz = others[3 * at + 2] - point[2];
    distances[at] = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (distances[at] < distances[nearest]) nearest = at;
  }
  return nearest;
}

function firstBallWithin(reach: number, from: number, toCentres: Float64Array, radii: Float64Array): number {
  for (let at = from; at < radii.length; at++) if (toCentres[at] - radii[at] < reach) return at;
  return -1;
}
