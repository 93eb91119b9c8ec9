import { CircleCheck, CircleX, FileCheck2 } from 'lucide-react';
import { useState } from 'react';
import type { CheckView, Mark } from '../../engine/analyses/check/page.ts';
import { type Bounds, grownBounds, middleOf, ringOf } from '../../engine/base/geometry.ts';
import { formatCount } from '../../engine/base/words.ts';
import { frameOf } from '../../engine/output/draw/framing.ts';
import { colourAt, countScale, cssOf, ink, type Scale, type Theme } from '../../engine/output/draw/scales.ts';
import { MARKS } from '../colour/categories.ts';
import { rampOf } from '../colour/legend.ts';
import type { Scene, Stage } from '../map/stage.ts';
import { Note } from '../parts/Note.tsx';
import { remembering } from '../remembering.ts';
import { isShown, shownTheme } from '../state/derived.ts';
import { reveal, showView } from '../state/navigate.ts';
import { type State, set, useStore } from '../state/store.ts';
import { OF_CELLS } from './cells/places.ts';
import type { View } from './view.ts';

declare module '../state/store.ts' {
  interface State {
    checkId?: number | null;
  }
}

const answerScale = remembering(({ kind, marks }: CheckView, theme: Theme): Scale | null =>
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

/** The symbol of each kind of difference at a place, and for cells its first line. The gravest win where they collide. */
const badgesOf = remembering((boxes: Box[], kind: CheckView['kind']) =>
  boxes
    .map(({ bounds, marks }) => {
      const rank = Math.min(...marks.map(({ line }) => line));
      const symbols = new Set(marks.map((mark) => MARKS[mark.kind].symbol));
      const text = [...symbols, kind === 'cells' && rank].filter(Boolean).join(' ');
      return { centre: middleOf(bounds), rank, text, gravity: KINDS.indexOf(marks[0].kind) };
    })
    .filter(({ text }) => text !== '')
    .sort((a, b) => a.gravity - b.gravity || a.rank - b.rank),
);

function checkScene(check: CheckView, _: State, { theme, ground, badges, PolygonLayer }: Stage): Scene {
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
      badges('check-lines', badgesOf(boxes, check.kind)),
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

function shownCheck({ results, checkId }: State): CheckView | null {
  return results.checks.find(({ id }) => id === checkId) ?? results.checks.at(-1) ?? null;
}

const PAGE = 50;
const ICONS = { alone: FileCheck2, identical: CircleCheck, different: CircleX };

function MarkList({ check: { marks, unlistedMarks } }: { check: CheckView }) {
  const [shown, setShown] = useState(PAGE);
  const keyOf = ({ kind, line, text }: Mark) => `${kind} ${line} ${text}`;
  return (
    <div className="table-box">
      <ul className="marks" aria-label="Lines">
        {marks.slice(0, shown).map((mark) => (
          <li key={keyOf(mark)}>
            <button type="button" className="plain key" onClick={() => reveal(mark.bounds)}>
              <span className="swatch" style={{ background: cssOf(MARKS[mark.kind].colour) }} />
              <span>
                {mark.kind === 'line' ? (
                  `${mark.line}. `
                ) : (
                  <b className="symbol" aria-hidden="true">
                    {MARKS[mark.kind].symbol}
                  </b>
                )}
                {mark.text}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {shown < marks.length ? (
        <button type="button" className="plain more" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more ({formatCount(marks.length + unlistedMarks - shown)} left)
        </button>
      ) : (
        unlistedMarks > 0 && <p className="quiet more">and {formatCount(unlistedMarks)} more</p>
      )}
    </div>
  );
}

function Check({ check }: { check: CheckView }) {
  const isOnMap = useStore((state) => isShown(state, 'check') && shownCheck(state)?.id === check.id);
  const Icon = ICONS[check.outcome];
  const show = () => {
    set({ checkId: check.id });
    showView('check');
  };
  return (
    <section aria-label={`Check of ${check.name}`}>
      <div className={`verdict ${check.outcome}`} role="status">
        <Icon />
        <p>
          <strong>{check.verdict}</strong>
          <small>{check.name}</small>
        </p>
      </div>
      {check.form.map((fault) => (
        <Note key={fault} text={`Wrong form: ${fault}`} isWarning />
      ))}
      {check.cause && <Note text={`Likely cause: ${check.cause}`} isWarning />}
      {isOnMap ? (
        <MarkList check={check} />
      ) : (
        <button type="button" className="link" onClick={show}>
          Show it on the map
        </button>
      )}
    </section>
  );
}

function Checks() {
  return useStore((state) => state.results.checks).map((check) => <Check key={check.id} check={check} />);
}

/** So many cells on each side show where a few marked ones are. */
const CELLS_AROUND = 5;

function boundsOfMarks(check: CheckView | null | undefined): Bounds | null {
  const boxes = (check?.marks ?? []).flatMap(({ bounds }) => (bounds ? [bounds] : []));
  if (boxes.length === 0) return null;
  const margin = check?.kind === 'cells' ? CELLS_AROUND * (boxes[0][3] - boxes[0][1]) : 0;
  return grownBounds(frameOf(boxes), margin, margin);
}

export const checkView: View<CheckView> = {
  ...OF_CELLS,
  name: 'check',
  label: 'Check',
  analysis: 'check',
  dataOf: shownCheck,
  scene: checkScene,
  legend(check, state) {
    const scale = answerScale(check, shownTheme(state));
    const items = Object.entries(MARKS).map(([kind, mark]) => ({
      ...mark,
      count: check.marks.filter((one) => one.kind === kind).length,
    }));
    return {
      title: check.marks[0]?.kind === 'line' ? 'The answer' : 'Differences',
      subtitle: check.kind === 'cells' ? 'All steps at once' : 'Counts as listed',
      ...(scale ? { ramp: rampOf(scale) } : { items: items.filter(({ count }) => count > 0) }),
      notes: check.kind === 'cells' ? ["Numbers: a place's first line."] : [],
    };
  },
  table: { Content: Checks, isPinned: true },
  onFiles: (roles) => roles.includes('answer') && { view: 'check', checkId: null },
  focus: ({ checks }) => boundsOfMarks(checks.at(-1)),
  reframe: (now, { results }) => results.checks.length < now.checks.length && 'fit',
  destination(state) {
    const bounds = boundsOfMarks(shownCheck(state));
    return bounds ? { bounds, mode: 'reveal' } : state.destination;
  },
};
