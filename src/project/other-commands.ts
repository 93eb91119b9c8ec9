// What the subcommands that are no analyses take.
import type { CommandShape } from '../engine/analyses/analysis.ts';
import { SPOTS } from '../engine/analyses/spots/index.ts';
import { COUNTING, IN_PERIOD } from '../engine/base/options/commands.ts';

export const REPORT: CommandShape = {
  ...SPOTS,
  name: 'report',
  summary: 'write the hot spots as one HTML file to hand on',
  example: 'crimes.csv --out report.html',
  groups: SPOTS.groups.filter((group) => group !== 'engine'),
};

export const CHECK: CommandShape = {
  name: 'check',
  summary: 'compare an answer with ours; exit 1 on a difference',
  example: 'trips.csv --answer out0',
  groups: ['zones', 'grid', 'statistic', 'ranking', ...IN_PERIOD],
  feed: 'cells',
  zoneFile: 'counted',
};

export const COUNTS: CommandShape = {
  name: 'counts',
  summary: 'save cell and zone counts, to reopen at once',
  example: 'month.csv --out january',
  groups: ['zones', 'grid', ...COUNTING, 'engine'],
  feed: 'cells',
  zoneFile: 'counted',
};
