// hotspot OUTPUT TASK ARG... Task i writes the folder OUTPUT<i>.

import { Command } from 'commander';
import type { Analysis } from '../engine/analyses/analysis.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { countQuery } from '../engine/analyses/queries/run.ts';
import { UsageError } from '../engine/base/errors.ts';
import { excerpt } from '../engine/base/words.ts';
import { prepare } from '../library/commands.ts';
import { claimFolders, type Pieces } from '../library/outputs.ts';
import type { Workspace } from '../library/workspace.ts';
import { query } from '../project/jobs.ts';
import { type Flags, withOptions } from './flags.ts';
import { run } from './run.ts';
import { isTask, mayBeAnswer, parseTasks, TASK_OPTIONS, type Task } from './tasks.ts';

/** Separates flags from other words. A word such as -74.0,40.7 is shielded, so that it is not taken for a flag. */
function splitFlags(argv: string[]): { words: string[]; flags: Flags } {
  const parser = withOptions(new Command(), ['reading', 'events', 'statistic', 'engine'])
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  const shielded = argv.map((word) => (/^-[\d.]/.test(word) ? `\0${word}` : word));
  const { operands, unknown } = parser.parseOptions(shielded);
  if (unknown.length > 0) throw new UsageError(`The course form has no option ${excerpt(unknown[0], 40)}.`);
  return { words: operands.map((word) => word.replace('\0', '')), flags: { ...parser.opts(), ...TASK_OPTIONS } };
}

/** Opens a task's files, and returns a function that does its work. */
async function opened(workspace: Workspace, { name, question, paths }: Task): Promise<() => Promise<Pieces>> {
  if (typeof question === 'object') {
    const project = await workspace.project(paths.events, paths.zones);
    const others = await workspace.beside('points', paths.others);
    return async () => [`${name}\n${(await query(project, question, [[], others], countQuery)).count}\n`];
  }
  const counted = await prepare(workspace, paths.events, paths.zones, question === 'cells');
  const analysis: Analysis = ANALYSES[question];
  const { write } = await analysis.load();
  return async () => write(await (await counted()).run(analysis), 'answer', {});
}

export async function runTaskForm(argv: string[]): Promise<void> {
  const { words, flags } = splitFlags(argv);
  const [output] = words;
  if (isTask(output)) throw new UsageError(`The output comes before the tasks: hotspot test/output ${output} …`);
  const tasks = parseTasks(words.slice(1));
  const folders = tasks.map((_, index) => ({ folder: output + index, part: 'part-00000.csv', isOutput: mayBeAnswer }));
  const terminal = await run(flags, async (workspace, terminal) => {
    const write = claimFolders(workspace.guard, folders);
    const ready = [];
    for (const task of tasks) ready.push(await opened(workspace, task));
    // The tasks are started together, so that those that read the same file share one pass over it.
    await write(await Promise.all(ready.map((work) => work())));
    return terminal;
  });
  terminal.say({ text: `Wrote ${folders.map(({ folder }) => folder).join(', ')}.` });
}
