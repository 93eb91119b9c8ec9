import { formatCount, plural } from '../../../engine/words.ts';
import type { Mesh, ZoneSeries, ZonesView } from '../../../workers/session/types.ts';
import { CLEAR, type Colour, colourAt, countScale, ink, type Theme } from '../../colour/scales.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import { selected, shownStep, shownTheme } from '../../state/derived.ts';
import { select } from '../../state/navigate.ts';
import type { State } from '../../state/store.ts';

declare module '../../state/store.ts' {
  interface State {
    zoneSeries?: ZoneSeries | null;
  }
}

/** The counts over time, if they belong to the zones on screen. */
export function currentSeries({ zoneSeries, results }: State): ZoneSeries | null {
  return zoneSeries?.zonesId === results.zones?.id && zoneSeries?.axis.steps === results.timeline?.axis.steps
    ? (zoneSeries ?? null)
    : null;
}

function perAreaOf({ rows }: ZonesView, row: number, count: number): number {
  const { areaKm2 } = rows[row];
  return areaKm2 ? count / areaKm2 : 0;
}

/** Over time the scale spans all steps, so that colours can be compared between them. */
const zoneScale = remembering((zones: ZonesView, series: ZoneSeries | null, perArea: boolean, theme: Theme) => {
  const counts = series?.counts ?? Float64Array.from(zones.rows, ({ count }) => count);
  const steps = series?.axis.steps ?? 1;
  return countScale(
    perArea ? counts.map((count, at) => perAreaOf(zones, Math.floor(at / steps), count)) : counts,
    theme,
  );
});

/** The map and its legend both ask here, so they cannot disagree. */
export function zonePaint(state: State, zones: ZonesView) {
  const series = state.followsTime ? currentSeries(state) : null;
  const step = series && shownStep(state);
  const countOf = (row: number) =>
    series ? series.counts[row * series.axis.steps + (step ?? 0)] : zones.rows[row].count;
  return {
    step,
    countOf,
    measureOf: (row: number) => (state.perArea ? perAreaOf(zones, row, countOf(row)) : countOf(row)),
    scale: zoneScale(zones, series, state.perArea, shownTheme(state)),
  };
}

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

export function zoneScene(zones: ZonesView, state: State, stage: Stage): Scene {
  const { mesh, drawn, rows, id } = zones;
  if (!mesh) return { layers: [] };
  const { scale, step, countOf, measureOf } = zonePaint(state, zones);
  const colourOf = (index: number) => (countOf(drawn[index]) > 0 ? colourAt(scale, measureOf(drawn[index])) : CLEAR);
  const edgeOf = (vertex: number) => edgeOn(colourOf(shapesOfVertices(mesh)[vertex]), stage.theme);
  return {
    layers: [
      stage.fill(`zones-${id}`, mesh, colourOf, [scale, step]),
      stage.edges(`zone-edges-${id}`, mesh, edgeOf, [scale, step]),
      ...stage.selection(ringsOf(mesh, shapeOf(zones, selected(state, 'zones')))),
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
