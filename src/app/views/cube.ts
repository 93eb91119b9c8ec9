// The space-time cube: each top cell is a box above its place, and each step is one storey higher.

import type { CellsView, TopCell } from '../../engine/analyses/cells/page.ts';
import {
  type Bounds,
  emptyBounds,
  grownBounds,
  METRES_PER_DEGREE,
  RADIANS,
  ringOf,
  unionBounds,
} from '../../engine/base/geometry.ts';
import { ACCENT, type Colour, ink, paper } from '../../engine/output/draw/scales.ts';
import { formatZ, stepLabel } from '../../engine/output/draw/wording.ts';
import { pathOf } from '../map/shapes.ts';
import type { Badge, Scene, Stage } from '../map/stage.ts';
import { remembering } from '../remembering.ts';
import { shownStep } from '../state/derived.ts';
import type { State } from '../state/store.ts';
import { amountLine, cellColour, goToCell, OF_CELLS, selectedRank, titleOf, zLegend } from './cells/places.ts';
import type { View } from './view.ts';

const MOST_TICKS = 6;
const GROUND_ALPHA = 90;

const raised = (bounds: Bounds, height: number) =>
  ringOf(bounds).map(([lon, lat]): [number, number, number] => [lon, lat, height]);

const cubeOf = remembering((cells: CellsView, top: TopCell[]) => {
  const { steps, span, kind } = cells.grid;
  const boxes = top.map(({ bounds }) => bounds);
  const floor = grownBounds(boxes.reduce(unionBounds, emptyBounds()), ...span);
  const [west, south, east, north] = floor;
  const side = Math.max((east - west) * Math.cos(((south + north) / 2) * RADIANS), north - south) * METRES_PER_DEGREE;
  const storey = (side * 1.05) / steps.count;
  const every = Math.ceil(steps.count / MOST_TICKS);
  const shrunk = kind === 'zones' ? 0.96 : 0.86;
  const lid = raised(floor, storey * steps.count);
  const base = raised(floor, 0);
  return {
    floor,
    storey,
    // Each box is shrunk a little, so that neighbours can be told apart.
    blocks: top.map(({ rings, centre: [x, y], step }) =>
      pathOf(rings.reduce((most, ring) => (ring.length > most.length ? ring : most))).map(
        ([lon, lat]): [number, number, number] => [x + (lon - x) * shrunk, y + (lat - y) * shrunk, (step - 1) * storey],
      ),
    ),
    frame: [0, 1, 2, 3].flatMap((at) => [
      [base[at], base[at + 1]],
      [lid[at], lid[at + 1]],
      [base[at], lid[at]],
    ]),
    ticks: Array.from(
      { length: Math.ceil(steps.count / every) },
      (_, at): Badge => ({
        text: stepLabel(steps, at * every, 'short'),
        position: [west, south, (at * every + 0.5) * storey],
      }),
    ),
  };
});

const sheetOf = remembering((floor: Bounds, height: number) => [raised(floor, height)]);

function scene(cells: CellsView, state: State, stage: Stage): Scene {
  const { top } = state.results;
  const { theme, LineLayer, SolidPolygonLayer } = stage;
  const tinted = (z: number, confidence: number, most: number): Colour => {
    const [red, green, blue, alpha] = cellColour(cells, theme, z, confidence);
    return [red, green, blue, most === 255 ? most : Math.min(alpha, most)];
  };
  const { floor, storey, blocks, frame, ticks } = cubeOf(cells, top);
  const selected = selectedRank(state);
  type Corners = [number, number, number][];
  return {
    layers: [
      stage
        .fill(
          `ground-${cells.id}`,
          cells.mesh,
          (index) => tinted(cells.peak[index], cells.peakConfidence[index], GROUND_ALPHA),
          [],
        )
        .clone({ pickable: false }),
      new SolidPolygonLayer<Corners>({
        id: 'cube',
        data: blocks,
        extruded: true,
        wireframe: true,
        getLineColor: paper(theme, 150),
        pickable: true,
        material: { ambient: 0.62, diffuse: 0.55, shininess: 8, specularColor: [0, 0, 0] },
        getPolygon: (corners) => corners,
        getElevation: storey * 0.86,
        getFillColor: (_, { index }) =>
          index === selected ? ACCENT : tinted(top[index].z, top[index].confidence, 255),
        updateTriggers: { getFillColor: [theme, selected, top] },
      }),
      new LineLayer<Corners>({
        id: 'cube-frame',
        data: frame,
        getSourcePosition: ([from]) => from,
        getTargetPosition: ([, to]) => to,
        getColor: ink(theme, 110),
      }),
      new SolidPolygonLayer<Corners>({
        id: 'cube-step',
        data: sheetOf(floor, (shownStep(state) + 0.1) * storey),
        getPolygon: (corners) => corners,
        getFillColor: [31, 143, 255, 34],
        parameters: { depthWriteEnabled: false },
      }),
      stage.text({
        id: 'cube-ticks',
        data: ticks,
        fontWeight: 500,
        getSize: 12,
        getTextAnchor: 'end',
        getPixelOffset: [-8, 0],
        getBackgroundColor: paper(theme, 200),
        backgroundPadding: [4, 2],
        backgroundBorderRadius: 4,
      }),
    ],
    targetAt(index) {
      const cell = top[index];
      return {
        title: titleOf(cells.grid, cell.name, index + 1),
        lines: [stepLabel(cells.grid.steps, cell.step - 1), `z = ${formatZ(cell.z)}`, amountLine(cells, cell.count)],
        choose: () => goToCell(cell),
      };
    },
  };
}

export const cubeView: View<CellsView> = {
  ...OF_CELLS,
  name: 'cube',
  label: 'Cube',
  scene,
  legend: (cells, state) =>
    zLegend(cells, state, 'Top cells, later steps higher', 'Right-drag or use two fingers to turn.'),
  showsStep: () => true,
  onSlide: {},
  destination: ({ destination }) => destination,
  floor: ({ cells, top }) => (cells && top.length > 0 ? cubeOf(cells, top).floor : null),
};
