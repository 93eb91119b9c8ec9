import type { Analysis } from '../analysis.ts';
import { COMPARE } from '../compare/index.ts';
import type { Change } from './change.ts';
import type { ChangeView } from './page.ts';

/** `compare --by`: a table of places that have names, in place of the test on the map. */
export const CHANGE: Analysis<Change, ChangeView> = {
  ...COMPARE,
  name: 'change',
  variantOf: {
    command: 'compare',
    isAsked: ({ compareBy, around }) => compareBy !== undefined || Boolean(around?.length),
  },
  defaults: { ...COMPARE.defaults, prefersIncidents: true },
  download: () => ({ label: 'the change', rows: 'Lines', file: 'change' }),
  asDownloaded: { step: undefined, top: undefined, cold: undefined },
  ranking: ['top', 'cold', 'step'],
  load: () => import('./run.ts'),
  page: () => import('./page.ts'),
  report: () => import('./section.ts'),
};
