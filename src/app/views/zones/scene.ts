import type { ZonesView } from '../../../engine/analyses/zones/page.ts';
import { formatCount, plural } from '../../../engine/base/words.ts';
import type { Mesh } from '../../../engine/output/draw/mesh.ts';
import { CLEAR, type Colour, colourAt, ink, type Theme } from '../../../engine/output/draw/scales.ts';
import { shapeOfVertex } from '../../map/shapes.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { selected } from '../../state/derived.ts';
import { select } from '../../state/navigate.ts';
import type { State } from '../../state/store.ts';
import { zonePaint } from './paint.ts';

/** A shape's rings follow one another in the mesh, each ending where it began. */
const ringsOf = remembering(({ positions, startIndices }: Mesh, shape: number) => {
  const rings: number[][][] = [];
  let ring: number[][] = [];
  for (let at = startIndices[shape]; at < startIndices[shape + 1]; at++) {
    const [x, y] = positions.subarray(2 * at, 2 * at + 2);
    if (ring.push([x, y]) < 4 || ring[0][0] !== x || ring[0][1] !== y) continue;
    rings.push(ring);
    ring = [];
  }
  return rings;
});

/**
 * Finds a row's shape in the mesh. A zone that the file lists twice is drawn once, so a repeat gets the first one's
 * shape.
 */
const drawnIndexOf = remembering(({ rows, drawn }: ZonesView, row: number | null) =>
  row === null
    ? -1
    : drawn.findIndex((other) => other === row || (rows[row].isRepeat && rows[other].name === rows[row].name)),
);

const [LIGHT_EDGE, DARK_EDGE] = [ink('dark', 110), ink('light', 80)];

/** Light on a dark fill and dark on a light one, so that overlapping zones of one class stay apart. */
function edgeOn([red, green, blue, alpha]: Colour, theme: Theme): Colour {
  const isDark = alpha === 0 ? theme === 'dark' : 0.3 * red + 0.59 * green + 0.11 * blue < 125;
  return isDark ? LIGHT_EDGE : DARK_EDGE;
}

export function zoneScene(zones: ZonesView, state: State, stage: Stage): Scene {
  const { mesh, drawn, rows, id } = zones;
  if (!mesh) return { layers: [] };
  const { scale, step, countOf, measureOf } = zonePaint(state, zones);
  const colourOf = (index: number) => (countOf(drawn[index]) > 0 ? colourAt(scale, measureOf(drawn[index])) : CLEAR);
  const edgeOf = (vertex: number) => edgeOn(colourOf(shapeOfVertex(mesh, vertex)), stage.theme);
  return {
    layers: [
      stage.fill(`zones-${id}`, mesh, colourOf, [scale, step]),
      stage.edges(`zone-edges-${id}`, mesh, edgeOf, [scale, step]),
      ...stage.selection(ringsOf(mesh, drawnIndexOf(zones, selected(state, 'zones')))),
    ],
    targetAt(index) {
      const row = drawn[index];
      const { name, areaKm2, listed } = rows[row];
      return {
        title: name,
        lines: [
          plural(countOf(row), 'point'),
          ...(areaKm2 ? [`${formatCount(countOf(row) / areaKm2)} per km²`] : []),
          ...(listed > 1 ? [`Listed ${listed} times`] : []),
        ],
        choose: () => select({ kind: 'zones', id: row }),
      };
    },
  };
}
