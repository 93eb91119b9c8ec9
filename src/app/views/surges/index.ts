import { colourOf } from '../../../engine/output/draw/scales.ts';
import type { Results } from '../../../session/types.ts';
import { dailyNeed } from '../../stage/DayBar.tsx';
import { isShown } from '../../state/derived.ts';
import { shapesScene, walkRows } from '../ranked-shapes.ts';
import { TOWNS_CREDIT } from '../spots/HotSpots.tsx';
import type { View } from '../view.ts';
import { LastDayBar } from './SurgeControls.tsx';
import { SurgeInspector } from './SurgeInspector.tsx';
import { LEVEL_NAMES, SurgeList, SurgesFinding } from './SurgeList.tsx';

const COLOURS = { surge: colourOf('#d9381e', 160), watch: colourOf('#f2b134', 160), chance: colourOf('#a0a5af', 70) };

export const surgesView: View<Results> = {
  name: 'surges',
  label: 'Surges',
  question: 'surges',
  analysis: 'surges',
  dataOf: ({ results }) => (results.data?.choice ? results : null),
  isNoFallback: true,
  wantsResult: () => true,
  scene: (_, state, stage) => shapesScene('surges', state.found.surges, ({ level }) => COLOURS[level], state, stage),
  legend(_, { found: { surges } }) {
    const rows = surges?.rows ?? [];
    return {
      title: 'Surges',
      items: [...new Set(rows.map(({ level }) => level))].map((level) => ({
        colour: COLOURS[level],
        label: LEVEL_NAMES[level],
        count: rows.filter((row) => row.level === level).length,
      })),
      notes: [
        'Grey: where the events are.',
        ...(rows.some(({ namedBy }) => namedBy === 'town') ? [`${TOWNS_CREDIT}.`] : []),
      ],
    };
  },
  Finding: SurgesFinding,
  table: { Content: SurgeList, isAlone: true },
  inspector: { Content: SurgeInspector },
  needs: [dailyNeed((state) => [isShown(state, 'surges')])],
  showsStep: () => false,
  timeline: () => null,
  TimeBar: LastDayBar,
  walk: (by, state) => walkRows('surges', state.found.surges?.rows, by, state),
  focus: ({ cells }) => cells?.focus,
  frame: ({ results }) => results.cells?.focus ?? null,
};
