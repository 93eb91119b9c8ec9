import { COUNTING } from '../../base/options/commands.ts';
import { TABLE_FORMATS } from '../../base/options/formats.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import type { Analysis } from '../analysis.ts';

export const PATTERNS: Analysis<HotCells> = {
  name: 'patterns',
  summary: 'classify each place by its history',
  example: 'crimes.csv --step 1mo',
  groups: ['grid', 'rates', 'statistic', 'zones', ...COUNTING, 'engine'],
  feed: 'cells',
  zoneFile: 'places',
  formats: TABLE_FORMATS,
  usualFormat: 'csv',
  download: () => ({ label: 'patterns', rows: 'Patterns', file: 'patterns' }),
  load: () => import('./run.ts'),
};
