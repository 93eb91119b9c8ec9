import type { ComparedView } from '../../../engine/analyses/compare/page.ts';
import { formatCount } from '../../../engine/base/words.ts';
import { quiet } from '../../../engine/output/draw/scales.ts';
import type { Results } from '../../../session/types.ts';
import type { Scene, Stage } from '../../map/stage.ts';
import { selectedRow, shownTheme } from '../../state/derived.ts';
import { walked } from '../../state/navigate.ts';
import { get, type State } from '../../state/store.ts';
import { hasGroups } from '../change/periods.ts';
import { namedOutlines } from '../named-outlines.ts';
import { TOWNS_CREDIT } from '../spots/HotSpots.tsx';
import type { View } from '../view.ts';
import { AreaInspector } from './AreaInspector.tsx';
import { Comparison } from './Comparison.tsx';
import { goToArea } from './choose.ts';
import { formatRatio, ratioColour, scaleOf } from './ratio.ts';

function compareScene(compared: ComparedView, state: State, stage: Stage): Scene {
  const { id, mesh, rows, rowOf, a, b, blockA, blockB, totals } = compared;
  const ratioAt = (at: number) => (blockB[at] === 0 ? null : blockA[at] / blockB[at] / (totals[0] / totals[1]));
  const colourOf = (at: number) =>
    rowOf[at] < 0 ? quiet(stage.theme) : ratioColour(rows[rowOf[at]].side, ratioAt(at), stage.theme);
  const marks = namedOutlines(compared, selectedRow(state, 'compare', rows), stage);
  const counts = (inA: number, inB: number) => `${formatCount(inA)} A and ${formatCount(inB)} B`;
  return {
    layers: [stage.fill(`compared-${id}`, mesh, colourOf, []), ...(rows.length > 0 ? marks.layers : [])],
    targetAt(at, layer) {
      const labelled = marks.rowAt(at, layer);
      const row = labelled ?? rowOf[at];
      const lines =
        labelled === undefined
          ? [
              `This place: ${counts(a[at], b[at])}`,
              `With its neighbours: ${counts(blockA[at], blockB[at])} (${formatRatio(ratioAt(at))})`,
            ]
          : [rows[row].sentence];
      if (row < 0) return { title: 'No difference beyond chance', lines };
      return { title: `${row + 1}. ${rows[row].name}`, lines, choose: () => goToArea(rows[row]) };
    },
  };
}

export const compareView: View<Results> = {
  name: 'compare',
  label: 'Compare',
  question: 'change',
  analysis: 'compare',
  dataOf: ({ results, view }) => (results.data?.choice && (results.cells || view === 'compare') ? results : null),
  isNoFallback: true,
  wantsResult: ({ settings }) => hasGroups(settings),
  scene({ cells }, state, stage) {
    const compared = state.found.compare;
    if (compared) return compareScene(compared, state, stage);
    const waiting = cells && stage.fill(`uncompared-${cells.id}`, cells.mesh, () => quiet(stage.theme), []);
    return { layers: [waiting?.clone({ pickable: false })] };
  },
  legend(_, state) {
    const compared = state.found.compare;
    if (!compared) return { title: 'Nothing is compared yet', notes: ['Grey: where the events are.'] };
    const { rows, labels, headline } = compared;
    const groups = `A: ${labels[0]}. B: ${labels[1]}.`;
    if (rows.length === 0) return { title: headline.replace(/\.$/, ''), notes: [groups] };
    return {
      title: 'A against B',
      subtitle: 'Times the usual ratio',
      ramp: { colours: scaleOf(shownTheme(state)).colours, ticks: ['¼', '½', '1', '2', '4'] },
      notes: [
        'Orange: more A than usual. Purple: less. Grey: no difference beyond chance.',
        groups,
        ...(rows.some(({ namedBy }) => namedBy === 'town') ? [`${TOWNS_CREDIT}.`] : []),
      ],
    };
  },
  table: { Content: Comparison, isAlone: true },
  inspector: { Content: AreaInspector },
  showsStep: () => false,
  timeline: () => null,
  walk(by, state) {
    const { rows = [] } = state.found.compare ?? {};
    const area = walked(rows, selectedRow(state, 'compare', rows), by);
    if (area) goToArea(area);
  },
  focus: ({ cells }) => cells?.focus ?? get().found.compare?.focus,
};
