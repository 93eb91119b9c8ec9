import { COUNTING } from '../../base/options/commands.ts';
import { TABLE_FORMATS } from '../../base/options/formats.ts';
import { DETECTED } from '../../base/options/table.ts';
import type { Analysis } from '../analysis.ts';
import type { SitesView } from './page.ts';
import type { Sites } from './sites.ts';

export const SITES: Analysis<Sites, SitesView> = {
  name: 'sites',
  summary: 'rank the small circles, such as junctions, that hold the most events',
  example: "crashes.csv --score injured --score '10*killed'",
  groups: ['sites', 'naming', 'zones', ...COUNTING, 'listing'],
  also: ['weight'],
  defaults: { nameFrom: DETECTED, prefersIncidents: true },
  feed: 'cells',
  zoneFile: 'names',
  formats: TABLE_FORMATS,
  usualFormat: 'csv',
  download: () => ({ label: 'top sites', rows: 'Sites', file: 'top-sites' }),
  load: () => import('./run.ts'),
  page: () => import('./page.ts'),
  report: () => import('./section.ts'),
};
