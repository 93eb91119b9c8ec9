// What the subcommands that are no analyses take.
import type { Analysis, CommandShape } from '../engine/analyses/analysis.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { SPOTS } from '../engine/analyses/spots/index.ts';
import { COUNTING, IN_PERIOD } from '../engine/base/options/commands.ts';
import { parseSections, SECTIONS } from '../engine/base/options/sections.ts';
import { OPTIONS, type Options } from '../engine/base/options/table.ts';

/** The analyses whose sections a report has. A comparison goes into it as a table. */
export const sectionsOf = (options: Options): Analysis[] =>
  parseSections(options.with ?? 'spots').map((name) => ANALYSES[name === 'compare' ? 'change' : name]);

/** The report as a command that takes only the options which its sections read. */
export function reportShape(options: Options): CommandShape {
  const sections = sectionsOf(options);
  const groups = [...new Set(sections.flatMap((one) => one.groups))].filter(
    (one) => one !== 'engine' && one !== 'listing',
  );
  const also = [...new Set(sections.flatMap((one) => one.also ?? []))].filter(
    (key) => !groups.some((group) => group === OPTIONS[key].group),
  );
  return {
    ...SPOTS,
    name: 'report',
    summary: 'write the findings as one HTML file to hand on',
    example: "crimes.csv --with spots,sites --title 'Week 12' --out report.html",
    groups: ['briefing', ...groups],
    also,
  };
}

export const REPORT = reportShape({ with: SECTIONS.join() });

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
