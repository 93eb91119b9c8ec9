import { COUNTING } from '../../base/options/commands.ts';
import { TABLE_FORMATS } from '../../base/options/formats.ts';
import { DETECTED } from '../../base/options/table.ts';
import type { Analysis } from '../analysis.ts';
import type { SpotsView } from './page.ts';
import type { Spots } from './spots.ts';

export const SPOTS: Analysis<Spots, SpotsView> = {
  name: 'spots',
  summary: 'find and name the hot spots that are beyond chance',
  example: 'crimes.csv',
  groups: ['grid', 'rates', 'statistic', 'naming', 'ranking', 'zones', ...COUNTING, 'listing', 'engine'],
  defaults: { preset: 'robust', nameFrom: DETECTED, prefersIncidents: true },
  feed: 'cells',
  zoneFile: 'places or names',
  formats: TABLE_FORMATS,
  usualFormat: 'csv',
  download: ({ cold }) => {
    const side = cold ? 'cold' : 'hot';
    return { label: `${side} spots`, rows: 'Spots', file: `${side}-spots` };
  },
  asDownloaded: { top: undefined },
  ranking: ['top'],
  load: () => import('./run.ts'),
  page: () => import('./page.ts'),
  report: () => import('./report/section.ts'),
};
