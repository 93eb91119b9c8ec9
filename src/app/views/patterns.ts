import type { CellsView } from '../../engine/analyses/cells/page.ts';
import { worded } from '../../engine/base/options/mention.ts';
import { plural } from '../../engine/base/words.ts';
import { studiedSteps } from '../../engine/grid/time/steps.ts';
import { CLEAR, type Theme } from '../../engine/output/draw/scales.ts';
import { capitalised } from '../../engine/output/draw/wording.ts';
import { explainPattern, PATTERNS, type Pattern } from '../../engine/statistics/pattern-classes.ts';
import { whyNoPatterns } from '../../engine/statistics/patterns.ts';
import { patternColour } from '../colour/categories.ts';
import { remembering } from '../remembering.ts';
import { isShown, shownTheme } from '../state/derived.ts';
import { session, task } from '../state/session.ts';
import { type State, set } from '../state/store.ts';
import { OF_CELLS, placesScene } from './cells/places.ts';
import type { LegendItem, View } from './view.ts';

declare module '../state/store.ts' {
  interface State {
    patterns?: { cellsId: number; codes: Uint8Array } | null;
    onlyPattern?: Pattern | null;
  }
}

const NO_RANKS = new Map<number, number>();

const codesOf = ({ id }: CellsView, { patterns }: State) => (patterns?.cellsId === id ? patterns.codes : null);

const patternItems = remembering(
  (codes: Uint8Array, theme: Theme, only: State['onlyPattern'], test: CellsView['rules']['test']): LegendItem[] => {
    const counts = new Uint32Array(PATTERNS.length);
    for (const code of codes) counts[code]++;
    const items = PATTERNS.map((pattern, code) => ({
      colour: patternColour(pattern, theme),
      label: capitalised(pattern),
      count: counts[code],
      explanation: capitalised(explainPattern(pattern, test)),
      only: { isOn: only === pattern, toggle: () => set({ onlyPattern: only === pattern ? null : pattern }) },
    }));
    return [...items.slice(1), items[0]];
  },
);

export const patternsView: View<CellsView> = {
  ...OF_CELLS,
  name: 'patterns',
  label: 'Patterns',
  analysis: 'patterns',
  scene(cells, state, stage) {
    const codes = codesOf(cells, state);
    const { onlyPattern } = state;
    const colours = PATTERNS.map((pattern) =>
      codes && (onlyPattern ?? pattern) === pattern ? patternColour(pattern, stage.theme) : CLEAR,
    );
    return placesScene(cells, state, stage, {
      colourOf: (index) => colours[codes?.[index] ?? 0],
      triggers: [codes, onlyPattern],
      ranks: NO_RANKS,
      describe: (index) =>
        codes
          ? [PATTERNS[codes[index]], explainPattern(PATTERNS[codes[index]], cells.rules.test)].map(capitalised)
          : [],
    });
  },
  legend(cells, state) {
    const codes = codesOf(cells, state);
    const problem = whyNoPatterns(cells.grid.steps);
    return {
      title: 'Emerging patterns',
      subtitle: plural(studiedSteps(cells.grid.steps).length, 'step'),
      items: codes && !problem ? patternItems(codes, shownTheme(state), state.onlyPattern, cells.rules.test) : [],
      absent: 'patterns that were not found',
      notes: problem ? [worded(problem)] : cells.wholeMapNote ? [cells.wholeMapNote] : [],
    };
  },
  needs: [
    {
      when: (state) => [
        state.results.cells,
        isShown(state, 'patterns') && state.results.cells && !whyNoPatterns(state.results.cells.grid.steps),
      ],
      load: async () => ({ patterns: await task('Finding patterns', session.patterns()) }),
    },
  ],
};
