// The commands that describe, rank and check a data set.

import type { Command } from 'commander';
import type { Analysis, CommandShape } from '../engine/analyses/analysis.ts';
import {
  type AnswerCheck,
  DIFFERENCES,
  describeDifference,
  isIdentical,
  verdictOf,
} from '../engine/analyses/check/differences.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { READING } from '../engine/base/options/commands.ts';
import { formatCount } from '../engine/base/words.ts';
import { describeLayout, noteLine, rowNotes } from '../engine/output/notes.ts';
import type { Source } from '../engine/sources/source.ts';
import { checkFile, makeReport, runAnalysis, saveCounts } from '../library/commands.ts';
import { inspectSource } from '../library/inspection.ts';
import type { Inspection } from '../library/types.ts';
import { CHECK, COUNTS, REPORT, reportShape } from '../project/other-commands.ts';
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

function comparisonText(comparison: AnswerCheck): string {
  const groups = Object.entries(DIFFERENCES).flatMap(([kind, words]) => {
    const all = comparison.differences.filter((one) => one.kind === kind);
    const more =
      all.length > DIFFERENCES_SHOWN ? [`${words}: and ${formatCount(all.length - DIFFERENCES_SHOWN)} more`] : [];
    return [...all.slice(0, DIFFERENCES_SHOWN).map((one) => `${words}: ${describeDifference(one)}`), ...more];
  });
  const form = comparison.form.map((fault) => `Wrong form: ${fault}`);
  const cause = comparison.cause ? [`Likely cause: ${comparison.cause}`] : [];
  return `${[verdictOf(comparison), ...form, ...cause, ...groups].join('\n')}\n`;
}

const inspect = writing<{ json?: boolean }>(async (workspace, files, { json }) => {
  const project = await workspace.project(files);
  const source = project.source('cells');
  const inspection = await inspectSource(source);
  if (!json) return [inspectionText(source, inspection)];
  project.notes.push(...inspection.assumptions.map((text) => ({ text })));
  return [`${JSON.stringify({ ...inspection, assumptions: inspection.assumptions.map(asFlags) }, null, 2)}\n`];
});

const check = writing<{ answer: string }>(async (workspace, files, flags) => {
  const comparison = await checkFile(workspace, { events: files, zones: flags.zones }, flags.answer);
  if (!isIdentical(comparison)) process.exitCode = 1;
  return [comparisonText(comparison)];
});

async function counts(files: string[], flags: Flags & { out: string }): Promise<void> {
  const terminal = await run(flags, (workspace, terminal) =>
    saveCounts(workspace, { events: files, zones: flags.zones }, flags.out).then(() => terminal),
  );
  terminal.say({ text: `Wrote ${flags.out}.` });
}

const subcommand = (program: Command, { name, summary, example, groups, also }: CommandShape) =>
  command(program, name, summary, example, groups, also);

export function addAnalyses(program: Command): void {
  for (const analysis of Object.values<Analysis>(ANALYSES).filter(({ variantOf }) => !variantOf))
    subcommand(program, analysis)
      .addOption(formatFlag(analysis.formats, analysis.usualFormat))
      .action(
        writing<{ format?: string }>(
          async (workspace, events, { zones, format }) =>
            (await runAnalysis(analysis, workspace, { events, zones })).write(format),
          () => analysis,
        ),
      );
  subcommand(program, REPORT).action(
    writing<{ backdrop?: string[] }>(
      async (workspace, events, { zones, backdrop }) => [await makeReport(workspace, { events, zones, backdrop })],
      reportShape,
    ),
  );
  command(program, 'inspect', 'say what the files hold and how they are read', 'crimes.csv --json', READING)
    .option('--json', 'as JSON')
    .action(inspect);
  subcommand(program, CHECK)
    .requiredOption('--answer <file>', 'an answer file, or a Spark folder of parts')
    .action(check);
  subcommand(program, COUNTS).requiredOption('--out <folder>', 'the counts folder to write').action(counts);
}
