import { COUNTING } from '../../base/options/commands.ts';
import { TABLE_FORMATS } from '../../base/options/formats.ts';
import { DETECTED } from '../../base/options/table.ts';
import type { Analysis } from '../analysis.ts';
import type { Compared } from './compare.ts';
import type { ComparedView } from './page.ts';

export const COMPARE: Analysis<Compared, ComparedView> = {
  name: 'compare',
  summary: 'find where one group of events has more or less than its usual share',
  example: 'crimes.csv --a hours:22-4',
  groups: ['comparing', 'grid', 'statistic', 'naming', 'ranking', 'zones', ...COUNTING, 'listing'],
  defaults: { nameFrom: DETECTED },
  feed: 'cells',
  zoneFile: 'places or names',
  formats: TABLE_FORMATS,
  usualFormat: 'csv',
  download: () => ({ label: 'the comparison', rows: 'Places', file: 'comparison' }),
  asDownloaded: { step: undefined, top: 'all', cold: undefined },
  ranking: ['top', 'cold'],
  load: () => import('./run.ts'),
  page: () => import('./page.ts'),
};
