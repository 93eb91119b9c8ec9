import { IN_PERIOD } from '../../base/options/commands.ts';
import { TABLE_FORMATS } from '../../base/options/formats.ts';
import { DETECTED } from '../../base/options/table.ts';
import type { Analysis } from '../analysis.ts';
import type { SurgesView } from './page.ts';
import type { Surges } from './surges.ts';

export const SURGES: Analysis<Surges, SurgesView> = {
  name: 'surges',
  summary: 'find where events are starting to gather lately, beyond chance',
  example: 'crimes.csv --radius 500m',
  groups: [...IN_PERIOD, 'surges', 'counting', 'naming', 'zones', 'listing'],
  also: ['places'],
  defaults: { nameFrom: DETECTED, prefersIncidents: true },
  feed: 'cells',
  zoneFile: 'places or names',
  formats: TABLE_FORMATS,
  usualFormat: 'csv',
  download: () => ({ label: 'surges', rows: 'Surges', file: 'surges' }),
  load: () => import('./run.ts'),
  page: () => import('./page.ts'),
  report: () => import('./section.ts'),
};
