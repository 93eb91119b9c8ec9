import { COUNTING } from '../../base/options/commands.ts';
import { CELL_FORMATS } from '../../base/options/formats.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import type { Analysis } from '../analysis.ts';

export const CELLS: Analysis<HotCells> = {
  name: 'cells',
  summary: 'rank space-time cells by Getis-Ord Gi*',
  example: 'trips.csv --cell 0.001 --step 7d',
  groups: ['grid', 'rates', 'statistic', 'ranking', 'zones', ...COUNTING, 'engine'],
  feed: 'cells',
  zoneFile: 'places',
  formats: CELL_FORMATS,
  usualFormat: 'answer for the course, else csv',
  download: () => ({ label: 'top cells', rows: 'Cells', file: 'top-cells' }),
  ranking: ['top', 'cold'],
  load: () => import('./run.ts'),
};
