import { frameOf } from '../../../engine/output/draw/framing.ts';
import { VERDICT_COLOURS } from '../../../engine/output/draw/interval.ts';
import { colourOf } from '../../../engine/output/draw/scales.ts';
import type { Results } from '../../../session/types.ts';
import { dailyNeed } from '../../stage/DayBar.tsx';
import { isShown } from '../../state/derived.ts';
import { shapesScene, walkRows } from '../ranked-shapes.ts';
import type { View } from '../view.ts';
import { SinceBar } from './ChangeControls.tsx';
import { ChangeFinding, ChangeTable } from './ChangeTable.tsx';
import { LineInspector } from './LineInspector.tsx';
import { hasGroups } from './periods.ts';

const VERDICTS = {
  more: { colour: colourOf(VERDICT_COLOURS.more, 200), label: 'More than the rest' },
  fewer: { colour: colourOf(VERDICT_COLOURS.fewer, 200), label: 'Fewer than the rest' },
  unclear: { colour: colourOf(VERDICT_COLOURS.unclear, 60), label: 'Unclear' },
};

export const changeView: View<Results> = {
  name: 'change',
  label: 'Table',
  question: 'change',
  analysis: 'change',
  dataOf: ({ results }) => (results.data?.choice ? results : null),
  isNoFallback: true,
  wantsResult: ({ settings }) => hasGroups(settings) && (settings.compareBy ?? settings.around) !== undefined,
  scene: (_, state, stage) =>
    shapesScene('change', state.found.change, ({ verdict }) => VERDICTS[verdict].colour, state, stage),
  legend(_, { found: { change } }) {
    const ground = 'Grey: where the events are.';
    if (!change) return { title: 'Nothing is compared yet', notes: [ground] };
    if (change.kind === 'values')
      return {
        title: 'Change',
        notes: [ground, "A column's values have no outlines. Choose a line to see its events."],
      };
    const countOf = (verdict: string) => change.rows.filter((row) => row.verdict === verdict).length;
    return {
      title: 'Change',
      items: Object.entries(VERDICTS)
        .map(([verdict, item]) => ({ ...item, count: countOf(verdict) }))
        .filter(({ count }) => count > 0),
      notes: [ground],
    };
  },
  Finding: ChangeFinding,
  table: { Content: ChangeTable, isAlone: true },
  inspector: { Content: LineInspector },
  needs: [dailyNeed((state) => [isShown(state, 'change')])],
  showsStep: () => false,
  timeline: () => null,
  TimeBar: SinceBar,
  walk: (by, state) => walkRows('change', state.found.change?.rows, by, state),
  focus: ({ cells }) => cells?.focus,
  frame: ({ found: { change } }) =>
    change?.rings.length && change.kind !== 'circles' ? frameOf(change.rows.map(({ bounds }) => bounds)) : null,
};
