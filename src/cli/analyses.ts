// The commands that describe, rank and check a data set.
import type { Command } from 'commander';
import { writeCells, writePatterns } from '../engine/analyses/cells/write.ts';
import { type Comparison, DIFFERENCES, describeDifference, verdictOf } from '../engine/analyses/check/differences.ts';
import { rankPlaces, writeCompared } from '../engine/analyses/compare/write.ts';
import { OPTION_GROUPS as GROUPS } from '../engine/analyses/option-groups.ts';
import { writeSpots } from '../engine/analyses/spots/write.ts';
import { writeZones } from '../engine/analyses/zones/write.ts';
import * as formats from '../engine/base/options/formats.ts';
import { formatCount } from '../engine/base/words.ts';
import { PRESETS } from '../engine/grid/presets.ts';
import { describeLayout, noteLine, rowNotes } from '../engine/output/notes.ts';
import type { Source } from '../engine/sources/source.ts';
import { rankCells } from '../engine/statistics/ranking.ts';
import {
  checkAnswer,
  counted,
  findCells,
  findDifferences,
  findPatterns,
  findSpots,
  makeReport,
  saveCounts,
} from '../library/commands.ts';
import { inspectSource } from '../library/inspection.ts';
import type { Inspection } from '../library/types.ts';
import { type Flags, formatFlag } from './flags.ts';
import { command, run, writing } from './run.ts';
import { asFlags, printable } from './terminal.ts';

const DIFFERENCES_SHOWN = 50;

function inspectionText(source: Source, { rows, points, untimed, bounds, time, assumptions }: Inspection): string {
  const files = source.events?.files ?? [];
  const lines = [
    ...files.map((file) => `${file.input.name}: ${describeLayout(file)}`),
    `rows     ${formatCount(rows)}`,
    `points   ${formatCount(points)}${untimed > 0 ? ` (${formatCount(untimed)} with no time)` : ''}`,
    `bounds   ${bounds?.join(', ') ?? 'none'}`,
    `time     ${time?.join(' to ') ?? 'none'}`,
    ...rowNotes(source.summary()).flatMap((note) => [
      noteLine(note),
      ...note.examples.map(({ file, line, text }) => `    ${file}:${line}: ${text}`),
    ]),
    ...assumptions,
  ];
  return `${printable(lines.join('\n'))}\n`;
}

function comparisonText(comparison: Comparison): string {
  const groups = Object.entries(DIFFERENCES).flatMap(([kind, words]) => {
    const all = comparison.differences.filter((one) => one.kind === kind);
    const more =
      all.length > DIFFERENCES_SHOWN ? [`${words}: and ${formatCount(all.length - DIFFERENCES_SHOWN)} more`] : [];
    return [...all.slice(0, DIFFERENCES_SHOWN).map((one) => `${words}: ${describeDifference(one)}`), ...more];
  });
  return `${[verdictOf(comparison), ...(comparison.cause ? [`Likely cause: ${comparison.cause}`] : []), ...groups].join('\n')}\n`;
}

const inspect = writing<{ json?: boolean }>(async (workspace, files, { json }) => {
  const project = await workspace.project(files);
  const source = project.source('cells');
  const inspection = await inspectSource(source);
  if (!json) return [inspectionText(source, inspection)];
  project.notes.push(...inspection.assumptions.map((text) => ({ text })));
  return [`${JSON.stringify({ ...inspection, assumptions: inspection.assumptions.map(asFlags) }, null, 2)}\n`];
});

const zones = writing<{ format?: formats.ZoneFormat }>(async (workspace, files, flags) => {
  const hot = await (await counted(workspace, files, flags.zones, false)).zones();
  return writeZones(hot, flags.format ?? formats.usualZoneFormat(hot));
});

const cells = writing<{ format?: formats.CellFormat }>(async (workspace, files, flags) => {
  const { hot } = await findCells(workspace, files, flags.zones);
  return writeCells(hot, rankCells(hot, flags), flags.format ?? PRESETS[hot.rules.preset].cellFormat);
});

const patterns = writing<{ format?: formats.TableFormat }>(async (workspace, files, flags) =>
  writePatterns(await findPatterns(workspace, files, flags.zones), flags.format ?? 'csv'),
);

const spots = writing<{ format?: formats.TableFormat }>(async (workspace, files, flags) =>
  writeSpots(await findSpots(workspace, files, flags.zones), flags.format ?? 'csv'),
);

const report = writing(async (workspace, files, flags) => [await makeReport(workspace, files, flags.zones)]);

const compare = writing<{ format?: formats.TableFormat }>(async (workspace, files, flags) => {
  const compared = await findDifferences(workspace, files, flags.zones);
  return writeCompared(compared, rankPlaces(compared, flags), flags.format ?? 'csv');
});

const check = writing<{ answer: string }>(async (workspace, files, flags) => {
  const comparison = await checkAnswer(workspace, files, flags.answer, flags.zones);
  if (comparison.differences.length > 0) process.exitCode = 1;
  return [comparisonText(comparison)];
});

async function counts(files: string[], flags: Flags & { out: string }): Promise<void> {
  const terminal = await run(flags, (workspace, terminal) =>
    saveCounts(workspace, files, flags.out, flags.zones).then(() => terminal),
  );
  terminal.say({ text: `Wrote ${flags.out}.` });
}

export function addAnalyses(program: Command): void {
  command(program, 'spots', 'find and name the hot spots that are beyond chance', 'crimes.csv', GROUPS.spots)
    .addOption(formatFlag(formats.TABLE_FORMATS, 'csv'))
    .action(spots);
  command(
    program,
    'report',
    'write the hot spots as one HTML file to hand on',
    'crimes.csv --out report.html',
    GROUPS.report,
  ).action(report);
  command(program, 'inspect', 'say what the files hold and how they are read', 'crimes.csv --json', GROUPS.inspect)
    .option('--json', 'as JSON')
    .action(inspect);
  command(program, 'zones', 'count the points in each zone', 'trips.csv --zones zones.csv', GROUPS.zones)
    .addOption(formatFlag(formats.ZONE_FORMATS, 'answer for bare rectangles, else csv'))
    .action(zones);
  command(program, 'cells', 'rank space-time cells by Getis-Ord Gi*', 'trips.csv --cell 0.001 --step 7d', GROUPS.cells)
    .addOption(formatFlag(formats.CELL_FORMATS, 'answer for the course, else csv'))
    .action(cells);
  command(program, 'patterns', 'classify each place by its history', 'crimes.csv --step 1mo', GROUPS.patterns)
    .addOption(formatFlag(formats.TABLE_FORMATS, 'csv'))
    .action(patterns);
  command(
    program,
    'compare',
    'find where one group of events has more or less than its usual share',
    'crimes.csv --a hours:22-4',
    GROUPS.compare,
  )
    .addOption(formatFlag(formats.TABLE_FORMATS, 'csv'))
    .action(compare);
  command(
    program,
    'check',
    'compare an answer with ours; exit 1 on a difference',
    'trips.csv --answer out0',
    GROUPS.check,
  )
    .requiredOption('--answer <file>', 'an answer file, or a Spark folder of parts')
    .action(check);
  command(program, 'counts', 'save cell and zone counts, to reopen at once', 'month.csv --out january', GROUPS.counts)
    .requiredOption('--out <folder>', 'the counts folder to write')
    .action(counts);
}
