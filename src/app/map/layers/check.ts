import { PolygonLayer } from '@deck.gl/layers';
import type { Bounds } from '../../../engine/geometry.ts';
import type { CheckView, Mark } from '../../../workers/session/types.ts';
import { MARKS } from '../../colour/categories.ts';
import { answerScale, remembering } from '../../colour/paint.ts';
import { colourAt, ink } from '../../colour/scales.ts';
import { badgeLayer, centreOf, FLAT, outlineOf, type Scene, type Stage, uncrowded } from './common.ts';

const MOST_LINES = 6;
const KINDS = Object.keys(MARKS);

interface Spot {
  bounds: Bounds;
  marks: Mark[];
}

/** Marks at one place share a box, in the colour of the gravest. Large boxes go first, so that none is hidden. */
const spotsOf = remembering((check: CheckView) => {
  const spots = new Map<string, Spot>();
  for (const mark of check.marks) {
    if (!mark.bounds) continue;
    const spot = spots.get(String(mark.bounds)) ?? { bounds: mark.bounds, marks: [] };
    spot.marks.push(mark);
    spots.set(String(mark.bounds), spot);
  }
  const area = ({ bounds: [west, south, east, north] }: Spot) => (east - west) * (north - south);
  for (const { marks } of spots.values()) marks.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  return [...spots.values()].sort((a, b) => area(b) - area(a));
});

const badgesOf = remembering((spots: Spot[], zoom: number) => {
  const badges = spots.map(({ bounds, marks }) => ({
    text: String(Math.min(...marks.map(({ line }) => line))),
    position: centreOf(bounds),
  }));
  return uncrowded(
    badges.sort((a, b) => Number(a.text) - Number(b.text)),
    zoom,
  );
});

export function checkScene(check: CheckView, { theme, beforeId, zoom }: Stage): Scene {
  const spots = spotsOf(check);
  const scale = answerScale(check, theme);
  return {
    layers: [
      new PolygonLayer<Spot, { beforeId?: string }>({
        ...FLAT,
        id: 'check',
        beforeId,
        data: spots,
        pickable: true,
        getPolygon: ({ bounds }) => outlineOf(bounds),
        getFillColor: ({ marks: [mark] }) => (scale ? colourAt(scale, mark.value ?? 0) : MARKS[mark.kind].colour),
        getLineColor: ink(theme, 130),
        lineWidthUnits: 'pixels',
        updateTriggers: { getFillColor: [theme] },
      }),
      check.kind === 'cells' && badgeLayer('check-lines', badgesOf(spots, zoom), theme),
    ],
    targetAt(index) {
      const { marks } = spots[index];
      const lines = marks.slice(0, MOST_LINES).map(({ text }) => text);
      return {
        title: MARKS[marks[0].kind].label,
        lines: marks.length > MOST_LINES ? [...lines, `and ${marks.length - MOST_LINES} more`] : lines,
      };
    },
  };
}
