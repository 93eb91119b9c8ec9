import { COUNTING } from '../../base/options/commands.ts';
import { ZONE_FORMATS } from '../../base/options/formats.ts';
import type { Analysis } from '../analysis.ts';
import type { HotZones } from './hot-zones.ts';

export const ZONES: Analysis<HotZones> = {
  name: 'zones',
  summary: 'count the points in each zone',
  example: 'trips.csv --zones zones.csv',
  groups: ['zones', ...COUNTING, 'engine'],
  feed: 'zones',
  zoneFile: 'counted',
  formats: ZONE_FORMATS,
  usualFormat: 'answer for bare rectangles, else csv',
  download: () => ({ label: 'hot zones', rows: 'Zones', file: 'hot-zones' }),
  load: () => import('./run.ts'),
};
