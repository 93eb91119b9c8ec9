// Turns rings and meshes into the paths and indexes that map layers need.

import type { Ring } from '../../engine/base/shapes/zone.ts';
import type { Mesh } from '../../engine/output/draw/mesh.ts';

export const pathOf = (ring: Ring) =>
  Array.from({ length: ring.length / 2 }, (_, at): [number, number] => [ring[2 * at], ring[2 * at + 1]]);

/** The paths that outline one shape, less the cut that divides it at the antimeridian. */
export function seamlessPaths(rings: Ring[]): [number, number][][] {
  const paths = rings.map(pathOf);
  const isCut = (from: number[], to: number[]) => Math.abs(from[0]) === 180 && from[0] === to[0];
  const cuts = paths.flatMap((path) =>
    path.slice(1).flatMap((to, at) => (isCut(path[at], to) ? [[path[at], to]] : [])),
  );
  if (cuts.length === 0) return paths;
  const isShared = (side: number, lat: number) =>
    cuts.some(([from, to]) => from[0] === -side && from[1] < lat !== to[1] < lat);
  return paths.flatMap((path) => {
    const pieces = [[path[0]]];
    for (const [at, to] of path.slice(1).entries()) {
      const from = path[at];
      const corners = isCut(from, to) ? cuts.flat().map(([, lat]) => lat) : [];
      const stops = corners.filter((lat) => (lat - from[1]) * (lat - to[1]) < 0);
      stops.sort((a, b) => Math.abs(a - from[1]) - Math.abs(b - from[1]));
      [...new Set(stops), to[1]].reduce((before, lat) => {
        if (isCut(from, to) && isShared(to[0], (before + lat) / 2)) pieces.push([]);
        pieces[pieces.length - 1].push([to[0], lat]);
        return lat;
      }, from[1]);
    }
    return pieces.filter(({ length }) => length > 1);
  });
}

const knownShapes = new WeakMap<Mesh, Uint32Array>();

export function shapeOfVertex(mesh: Mesh, vertex: number): number {
  let shapes = knownShapes.get(mesh);
  if (!shapes) {
    const { startIndices, positions } = mesh;
    shapes = new Uint32Array(positions.length / 2);
    for (const [shape, start] of startIndices.entries()) shapes.fill(shape, start, startIndices[shape + 1]);
    knownShapes.set(mesh, shapes);
  }
  return shapes[vertex];
}
