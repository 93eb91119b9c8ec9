import type { Ring } from '../../engine/zones/zone.ts';
import type { Mesh } from '../../workers/session/types.ts';

export const pathOf = (ring: Ring) =>
  Array.from({ length: ring.length / 2 }, (_, at): [number, number] => [ring[2 * at], ring[2 * at + 1]]);

const knownShapes = new WeakMap<Mesh, Uint32Array>();

/** The shape that a vertex of the mesh belongs to. */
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
