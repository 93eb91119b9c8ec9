// Layers drawn over any view and under its labels: sampled points, a query's shape and matches, the study area.
import { ScatterplotLayer } from '@deck.gl/layers';
import { type Bounds, ringOf } from '../../engine/base/geometry.ts';
import { pathOfCircle } from '../../engine/base/shapes/circle.ts';
import type { Shape } from '../../engine/events/select/shape.ts';
import { type Colour, colourOf, ink, paper } from '../../engine/output/draw/scales.ts';
import { remembering } from '../remembering.ts';
import { shownView } from '../state/derived.ts';
import type { Points, State } from '../state/store.ts';
import type { Scene, Stage } from './stage.ts';

const CIRCLE_SIDES = 96;
const MATCH_COLOUR = colourOf('#1f8fff', 255);

const binaryOf = ({ positions }: Pick<Points, 'positions'>) => ({
  length: positions.length / 2,
  attributes: { getPosition: { value: positions, size: 2 } },
});
const sampleData = remembering(binaryOf);
const matchData = remembering(binaryOf);
const behindData = remembering(binaryOf);

function dotLayer(
  id: string,
  data: ReturnType<typeof binaryOf>,
  colour: Colour,
  radius: number,
  ground: Stage['ground'],
  radiusOfFew = 3,
) {
  return new ScatterplotLayer({
    ...ground,
    id,
    data,
    getFillColor: colour,
    getRadius: data.length < 500 ? radiusOfFew : radius,
    radiusUnits: 'pixels',
  });
}

const pathsOf = remembering((shape: Shape | null): number[][][] => {
  if (shape?.kind !== 'circle') return shape?.kind === 'rectangle' ? [ringOf(shape.bounds)] : [];
  const { centre, distance } = shape;
  if (distance.greatCircle) return [pathOfCircle({ lon: centre[0], lat: centre[1], metres: distance.limit })];
  const pointAt = (angle: number) => [
    centre[0] + distance.limit * Math.sin(angle),
    centre[1] + distance.limit * Math.cos(angle),
  ];
  return [Array.from({ length: CIRCLE_SIDES + 1 }, (_, at) => pointAt((2 * Math.PI * at) / CIRCLE_SIDES))];
});

const areaPaths = remembering((bounds: Bounds | undefined) =>
  bounds ? [ringOf([bounds[0], bounds[1], bounds[2] + (bounds[2] < bounds[0] ? 360 : 0), bounds[3]])] : [],
);

export function pointLayers(state: State, { theme, zoom, outline, ground }: Stage): Scene['layers'] {
  const { points, matches, panel, settings } = state;
  const showsPoints = state.showsPoints || !shownView(state);
  const shown = panel?.kind === 'queries' ? matches : null;
  const behind = panel?.kind === 'selection' ? state.behind : null;
  const radius = Math.max(0.8, Math.min(2.5, (zoom - 8) / 3.5));
  return [
    outline('study-area', areaPaths(settings.bounds), ink(theme, 120), 1),
    showsPoints && points && dotLayer('points', sampleData(points), ink(theme, 130), radius, ground),
    shown && dotLayer('matches', matchData(shown), MATCH_COLOUR, radius + 0.3, ground),
    behind && dotLayer('events-halo', behindData(behind), paper(theme, 220), radius + 2.2, ground, 4.2),
    behind && dotLayer('events-behind', behindData(behind), ink(theme, 230), radius + 1, ground),
    shown && outline('query', pathsOf(shown.shape), MATCH_COLOUR, 2.5),
  ];
}
