import { frameOf } from '../../../engine/output/draw/framing.ts';
import { colourOf } from '../../../engine/output/draw/scales.ts';
import { formatLength } from '../../../engine/output/draw/wording.ts';
import type { Results } from '../../../session/types.ts';
import { shownTheme } from '../../state/derived.ts';
import { shapesScene, walkRows } from '../ranked-shapes.ts';
import { TOWNS_CREDIT } from '../spots/HotSpots.tsx';
import type { View } from '../view.ts';
import { SiteInspector } from './SiteInspector.tsx';
import { SitesFinding, TopSites } from './TopSites.tsx';

const COLOURS = { light: colourOf('#e8492b', 150), dark: colourOf('#fb9a3c', 150) };

export const sitesView: View<Results> = {
  name: 'sites',
  label: 'Sites',
  question: 'sites',
  analysis: 'sites',
  // With only zone ids the view is there all the same, to say why there are no sites.
  dataOf: ({ results }) => (results.data?.choice ? results : null),
  isNoFallback: true,
  wantsResult: () => true,
  scene: (_, state, stage) => shapesScene('sites', state.found.sites, () => COLOURS[stage.theme], state, stage),
  legend(_, state) {
    const { sites } = state.found;
    const label = sites && `Circles of ${formatLength(sites.metres)} radius`;
    return {
      title: 'Top sites',
      items: label ? [{ colour: COLOURS[shownTheme(state)], label }] : undefined,
      notes: [
        'Grey: where the events are.',
        'Numbers: line in the list.',
        ...(sites?.rows.some(({ namedBy }) => namedBy === 'town') ? [`${TOWNS_CREDIT}.`] : []),
      ],
    };
  },
  Finding: SitesFinding,
  table: { Content: TopSites, isAlone: true },
  inspector: { Content: SiteInspector },
  showsStep: () => false,
  timeline: () => null,
  walk: (by, state) => walkRows('sites', state.found.sites?.rows, by, state),
  focus: ({ cells }) => cells?.focus,
  frame: ({ found: { sites } }) =>
    sites?.rows.length ? frameOf(sites.rows.map(({ surroundings }) => surroundings)) : null,
};
