// The commands that describe, rank and check a data set.
import type { Command } from 'commander';
import { rankCells } from '../engine/cells/ranking.ts';
import { checkCells } from '../engine/check/check-cells.ts';
import { checkZones } from '../engine/check/check-zones.ts';
import { type Comparison, DIFFERENCES, describeDifference, verdictOf } from '../engine/check/compare.ts';
import { isCounts } from '../engine/counts/format.ts';
import { StoredCounts } from '../engine/counts/stored-counts.ts';
import { writeCounts } from '../engine/counts/write.ts';
import { UsageError } from '../engine/errors.ts';
import { describeLayout, leftOutNotes, noteLine, rowNotes } from '../engine/report.ts';
import type { Source } from '../engine/source.ts';
import { formatCount } from '../engine/words.ts';
import { writeCells, writePatterns } from '../engine/write/cells.ts';
import {
  CELL_FORMATS,
  type CellFormat,
  defaultFormat,
  PATTERN_FORMATS,
  type PatternFormat,
  ZONE_FORMATS,
  type ZoneFormat,
} from '../engine/write/formats.ts';
import { writeZones } from '../engine/write/zones.ts';
import { inspectSource } from '../library/inspection.ts';
import { claimFile, claimFolders, type Pieces } from '../library/outputs.ts';
import type { Inspection } from '../library/types.ts';
import { Dataset } from '../workers/dataset.ts';
import {
  cellSettings,
  type Flags,
  withEngine,
  withGrid,
  withOutput,
  withRanking,
  withReading,
  withRules,
  withZones,
} from './options.ts';
import { Run } from './run.ts';
import { printable } from './terminal.ts';

const DIFFERENCES_SHOWN = 50;

/** A command that takes files and writes one result. `more` are the flags that only it has. */
export function action<More>(produce: (run: Run, files: string[], flags: Flags & More) => Promise<Pieces>) {
  return async (files: string[], flags: Flags & More) => {
    const run = new Run(flags);
    const write = claimFile(run.workspace.guard, flags.out);
    // Named, even where this question does not need them.
    if (flags.zones !== undefined) run.workspace.guard.reads(flags.zones);
    const pieces = await produce(run, files, flags);
    run.terminal.clear();
    await write(pieces);
  };
}

export function command(
  program: Command,
  name: string,
  summary: string,
  example: string,
  ...groups: ((command: Command) => Command)[]
): Command {
  const made = program
    .command(name)
    .description(summary)
    .argument('<file...>', 'files, folders, archives, or - for standard input');
  return groups.reduce((so, add) => add(so), made).addHelpText('after', `\nExample:\n  hotspot ${name} ${example}`);
}

function inspectionText(source: Source, { rows, points, untimed, bounds, time, assumptions }: Inspection): string {
  const files = source instanceof Dataset ? source.files : [];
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

const inspect = action<{ json?: boolean }>(async (run, files, { json }) => {
  const source = await run.source(files);
  const inspection = await inspectSource(source);
  run.terminal.say(...run.workspace.notes, ...(json ? inspection.assumptions : []));
  return [json ? `${JSON.stringify(inspection, null, 2)}\n` : inspectionText(source, inspection)];
});

const zones = action<{ format?: ZoneFormat }>(async (run, files, flags) => {
  const set = await run.zoneSet();
  const needsZones = new UsageError('Counting points in zones needs a zone file. Name one with --zones.');
  if (!set && flags.engine === 'spark') throw needsZones;
  const source = await run.source(files, null, set);
  if (!set && source.hasCoordinates && !(source instanceof StoredCounts && source.zones)) throw needsZones;
  const hot = await run.zones(source, set);
  return writeZones(hot, flags.format ?? defaultFormat(hot.bare));
});

const cells = action<{ format?: CellFormat }>(async (run, files, flags) => {
  const settings = cellSettings(flags);
  const source = await run.source(files, settings);
  const hot = await run.cells(source, settings);
  return writeCells(hot, rankCells(hot, flags), flags.format ?? defaultFormat(hot.grid.course), source.weight);
});

const patterns = action<{ format?: PatternFormat }>(async (run, files, flags) => {
  const settings = cellSettings(flags);
  const source = await run.source(files, settings);
  return writePatterns(await run.cells(source, settings), flags.format ?? 'csv', source.weight);
});

const check = action<{ answer: string }>(async (run, files, flags) => {
  const settings = cellSettings(flags);
  const answer = await run.workspace.answer(flags.answer);
  const source = await run.source(files, answer.kind === 'cells' ? settings : null);
  if (answer.kind === 'zones' && flags.zones === undefined && source instanceof Dataset && source.hasCoordinates)
    throw new UsageError(`${flags.answer} is an answer for hot zones. Name the zone file with --zones.`);
  const comparison =
    answer.kind === 'cells'
      ? checkCells(answer, await run.cells(source, settings), flags)
      : checkZones(answer, await run.zones(source, await run.zoneSet()));
  if (comparison.differences.length > 0) process.exitCode = 1;
  return [comparisonText(comparison)];
});

async function counts(files: string[], flags: Flags & { out: string }): Promise<void> {
  const settings = cellSettings(flags);
  const run = new Run(flags);
  const write = claimFolders(run.workspace.guard, [{ folder: flags.out, part: 'part-00000.txt', isOutput: isCounts }]);
  const set = await run.zoneSet();
  const source = await run.source(files, settings, set);
  const pieces = await writeCounts(source, settings, set ?? (source instanceof StoredCounts ? source.zones : null));
  run.tell(source);
  if (source.hasCoordinates) run.terminal.sayRows(leftOutNotes((await source.countCells(settings)).cube));
  await write([pieces]);
  run.terminal.say(`Wrote ${flags.out}.`);
}

export function addAnalyses(program: Command): void {
  command(
    program,
    'inspect',
    'say what the files hold and how they are read',
    'crimes.csv --json',
    withReading,
    withOutput,
  )
    .option('--json', 'as JSON')
    .action(inspect);
  command(
    program,
    'zones',
    'count the points in each zone',
    'trips.csv --zones zones.csv',
    withZones,
    withReading,
    withEngine,
    (one) => withOutput(one, ZONE_FORMATS, 'answer for bare rectangles, else csv'),
  ).action(zones);
  command(
    program,
    'cells',
    'rank space-time cells by Getis-Ord Gi*',
    'trips.csv --dropoffs --weight passenger_count --cell 0.001 --step 7d',
    withGrid,
    withRules,
    withRanking,
    withReading,
    withEngine,
    (one) => withOutput(one, CELL_FORMATS),
  ).action(cells);
  command(
    program,
    'patterns',
    'classify each place by its trend over time',
    'crimes.csv --cell 500m --step 1mo --format geojson',
    withGrid,
    withRules,
    withReading,
    withEngine,
    (one) => withOutput(one, PATTERN_FORMATS, 'csv'),
  ).action(patterns);
  const withAnswer = (one: Command) =>
    one.requiredOption('--answer <file>', 'an answer file, or a Spark folder of parts');
  command(
    program,
    'check',
    'compare an answer with the right one; exit 1 on a difference',
    'trips.csv --answer test/output0 --zones zones.csv',
    withAnswer,
    withZones,
    withGrid,
    withRules,
    withRanking,
    withReading,
    withOutput,
  ).action(check);
  const withFolder = (one: Command) =>
    one
      .requiredOption('--out <folder>', 'the counts folder to write')
      .option('-q, --quiet', 'no notes and no progress bar');
  command(
    program,
    'counts',
    'save cell and zone counts, to reopen at once',
    'month.csv --zones zones.csv --out january',
    withFolder,
    withZones,
    withGrid,
    withReading,
    withEngine,
  ).action(counts);
}
