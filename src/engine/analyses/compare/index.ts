import { COUNTING } from '../../base/options/commands.ts';
import { TABLE_FORMATS } from '../../base/options/formats.ts';
import { DETECTED } from '../../base/options/table.ts';
import type { Analysis } from '../analysis.ts';
import type { Compared } from './compare.ts';
import type { ComparedView } from './page.ts';

export const COMPARE: Analysis<Compared, ComparedView> = {
  name: 'compare',
  summary: 'say what changed, or where one group of events has more or less than its usual share',
  example: 'crimes.csv --last 28d --by District',
  groups: ['comparing', 'change', 'grid', 'statistic', 'naming', 'ranking', 'zones', ...COUNTING, 'listing'],
  also: ['sitesRadius', 'sitesTop'],
  defaults: { nameFrom: DETECTED },
  feed: 'cells',
  zoneFile: 'places or names',
  formats: TABLE_FORMATS,
  usualFormat: 'csv',
  download: () => ({ label: 'the comparison', rows: 'Places', file: 'comparison' }),
  asDownloaded: {
    step: undefined,
    top: 'all',
    cold: undefined,
    compareBy: undefined,
    around: undefined,
    sitesRadius: undefined,
    sitesTop: undefined,
  },
  ranking: ['top', 'cold', 'compareBy', 'around'],
  load: () => import('./run.ts'),
  page: () => import('./page.ts'),
};
