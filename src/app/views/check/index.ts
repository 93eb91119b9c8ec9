import { type Bounds, emptyBounds, grownBounds, unionBounds } from '../../../engine/geometry.ts';
import type { CheckView } from '../../../workers/session/types.ts';
import { rampOf } from '../../colour/legend.ts';
import { shownTheme } from '../../state/derived.ts';
import { OF_CELLS } from '../cells/places.ts';
import type { View } from '../view.ts';
import { Checks, shownCheck } from './Checks.tsx';
import { answerScale, checkScene, MARKS } from './scene.ts';

/** So many cells on each side show where a few marked ones are. */
const CELLS_AROUND = 5;

function boundsOfMarks(check: CheckView | null | undefined): Bounds | null {
  const boxes = (check?.marks ?? []).flatMap(({ bounds }) => (bounds ? [bounds] : []));
  if (boxes.length === 0) return null;
  const margin = check?.kind === 'cells' ? CELLS_AROUND * (boxes[0][3] - boxes[0][1]) : 0;
  return grownBounds(boxes.reduce(unionBounds, emptyBounds()), margin, margin);
}

export const checkView: View<CheckView> = {
  ...OF_CELLS,
  name: 'check',
  label: 'Check',
  dataOf: shownCheck,
  scene: checkScene,
  legend(check, state) {
    const scale = answerScale(check, shownTheme(state));
    const items = Object.entries(MARKS).map(([kind, mark]) => ({
      ...mark,
      count: check.marks.filter((one) => one.kind === kind).length,
    }));
    return {
      title: check.outcome === 'different' ? 'Differences' : 'The answer',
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
