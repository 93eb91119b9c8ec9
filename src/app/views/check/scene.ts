import { type Bounds, ringOf } from '../../../engine/geometry.ts';
import type { CheckView, Mark } from '../../../workers/session/types.ts';
import { type Colour, colourAt, colourOf, countScale, ink, type Scale, type Theme } from '../../colour/scales.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { remembering } from '../../remembering.ts';
import type { State } from '../../state/store.ts';

/** Okabe and Ito's colours. */
export const MARKS: Record<Mark['kind'], { label: string; colour: Colour }> = {
  missing: { label: 'Missing from the answer', colour: colourOf('#d55e00', 200) },
  extra: { label: 'Extra in the answer', colour: colourOf('#cc79a7', 200) },
  value: { label: 'Off in value', colour: colourOf('#e69f00', 200) },
  order: { label: 'Out of order', colour: colourOf('#56b4e9', 200) },
  line: { label: 'In the answer', colour: colourOf('#009e73', 170) },
};

export const answerScale = remembering(({ kind, marks }: CheckView, theme: Theme): Scale | null =>
  kind === 'zones' && marks[0]?.kind === 'line'
    ? countScale(
        marks.map(({ value }) => value ?? 0),
        theme,
      )
    : null,
);

const MOST_LINES = 6;
const KINDS = Object.keys(MARKS);

interface Box {
  bounds: Bounds;
  marks: Mark[];
}

/** Marks at one place share a box, in the colour of the gravest. Large boxes go first, so that none is hidden. */
const boxesOf = remembering((check: CheckView) => {
  const boxes = new Map<string, Box>();
  for (const mark of check.marks) {
    if (!mark.bounds) continue;
    const box = boxes.get(String(mark.bounds)) ?? { bounds: mark.bounds, marks: [] };
    box.marks.push(mark);
    boxes.set(String(mark.bounds), box);
  }
  const area = ({ bounds: [west, south, east, north] }: Box) => (east - west) * (north - south);
  for (const { marks } of boxes.values()) marks.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  return [...boxes.values()].sort((a, b) => area(b) - area(a));
});

const firstLinesOf = remembering((boxes: Box[]) =>
  boxes
    .map(({ bounds, marks }) => ({ bounds, rank: Math.min(...marks.map(({ line }) => line)) }))
    .sort((a, b) => a.rank - b.rank),
);

export function checkScene(check: CheckView, _: State, { theme, ground, badges, PolygonLayer }: Stage): Scene {
  const boxes = boxesOf(check);
  const scale = answerScale(check, theme);
  return {
    layers: [
      new PolygonLayer<Box>({
        ...ground,
        id: 'check',
        data: boxes,
        pickable: true,
        getPolygon: ({ bounds }) => ringOf(bounds),
        getFillColor: ({ marks: [mark] }) => (scale ? colourAt(scale, mark.value ?? 0) : MARKS[mark.kind].colour),
        getLineColor: ink(theme, 130),
        lineWidthUnits: 'pixels',
        updateTriggers: { getFillColor: [theme] },
      }),
      check.kind === 'cells' && badges('check-lines', firstLinesOf(boxes)),
    ],
    targetAt(index) {
      const { marks } = boxes[index];
      const lines = marks.slice(0, MOST_LINES).map(({ text }) => text);
      return {
        title: MARKS[marks[0].kind].label,
        lines: marks.length > MOST_LINES ? [...lines, `and ${marks.length - MOST_LINES} more`] : lines,
      };
    },
  };
}
