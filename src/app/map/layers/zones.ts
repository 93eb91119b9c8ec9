import { formatCount, plural } from '../../../engine/words.ts';
import type { Mesh, ZonesView } from '../../../workers/session/types.ts';
import { remembering, zonePaint } from '../../colour/paint.ts';
import { CLEAR, type Colour, colourAt, ink, type Theme } from '../../colour/scales.ts';
import { select } from '../../state/navigate.ts';
import type { State } from '../../state/store.ts';
import { edgeLayer, fillLayer, type Scene, type Stage, selectionLayers } from './common.ts';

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

/** A repeat is drawn as its first listing. */
const shapeOf = remembering(({ rows, drawn }: ZonesView, row: number | null) =>
  row === null
    ? -1
    : drawn.findIndex((other) => other === row || (rows[row].isRepeat && rows[other].name === rows[row].name)),
);

const shapesOfVertices = remembering(({ startIndices, positions }: Mesh) => {
  const shapes = new Uint32Array(positions.length / 2);
  startIndices.forEach((start, shape) => void shapes.fill(shape, start, startIndices[shape + 1]));
  return shapes;
});

const [LIGHT_EDGE, DARK_EDGE] = [ink('dark', 110), ink('light', 80)];

/** Light on a dark fill and dark on a light one, so that overlapping zones of one class stay apart. */
function edgeOn([red, green, blue, alpha]: Colour, theme: Theme): Colour {
  const isDark = alpha === 0 ? theme === 'dark' : 0.3 * red + 0.59 * green + 0.11 * blue < 125;
  return isDark ? LIGHT_EDGE : DARK_EDGE;
}

export function zoneScene(state: State, zones: ZonesView, stage: Stage): Scene {
  const { mesh, drawn, rows, id } = zones;
  if (!mesh) return { layers: [] };
  const { scale, step, countOf, measureOf } = zonePaint(state, zones);
  const { selection } = state;
  const colourOf = (index: number) => (countOf(drawn[index]) > 0 ? colourAt(scale, measureOf(drawn[index])) : CLEAR);
  return {
    layers: [
      fillLayer(`zones-${id}`, mesh, stage, colourOf, [scale, step]),
      edgeLayer(
        `zone-edges-${id}`,
        mesh,
        stage,
        (vertex) => edgeOn(colourOf(shapesOfVertices(mesh)[vertex]), stage.theme),
        [scale, step],
      ),
      ...selectionLayers(ringsOf(mesh, shapeOf(zones, selection?.kind === 'zone' ? selection.row : null)), stage.theme),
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
        choose: () => select({ kind: 'zone', row }),
      };
    },
  };
}
