// What the subcommands that are no analyses take.
import type { Analysis, CommandShape } from '../engine/analyses/analysis.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { SPOTS } from '../engine/analyses/spots/index.ts';
import { COUNTING, IN_PERIOD } from '../engine/base/options/commands.ts';
import { parseSections, SECTIONS } from '../engine/base/options/sections.ts';
import type { Group, Options } from '../engine/base/options/table.ts';

/** The analyses whose sections a report has. */
export const sectionsOf = (options: Options): Analysis[] =>
  parseSections(options.with ?? 'spots').map((name) => ANALYSES[name]);

/** The groups of options that a report's sections read. */
export function groupsOfReport(options: Options): Group[] {
  const groups = new Set(sectionsOf(options).flatMap((analysis) => analysis.groups));
  return ['briefing', ...[...groups].filter((group) => group !== 'engine' && group !== 'listing')];
}

export const REPORT: CommandShape = {
  ...SPOTS,
  name: 'report',
  summary: 'write the findings as one HTML file to hand on',
  example: "crimes.csv --with spots,sites --title 'Week 12' --out report.html",
  groups: groupsOfReport({ with: SECTIONS.join() }),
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
