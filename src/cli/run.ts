// What all subcommands share: options come from flags, results go to standard output, and notes to standard error.

import type { Command } from 'commander';
import type { CommandShape } from '../engine/analyses/analysis.ts';
import { withFullNames } from '../engine/base/options/aliases.ts';
import type { Group, OptionKey } from '../engine/base/options/table.ts';
import { claimFile, type Pieces } from '../library/outputs.ts';
import { Workspace } from '../library/workspace.ts';
import { type Flags, withOptions } from './flags.ts';
import { Terminal } from './terminal.ts';

const closers: (() => void)[] = [];

/** Closes every run. A run stays open after its work, since writing its result may still read the input files. */
export function closeRuns(): void {
  for (const close of closers.splice(0)) close();
}

/** Runs `work` in a new workspace. The notes are printed even if it fails, since they may explain the failure. */
export async function run<Result>(flags: Flags, work: (workspace: Workspace, terminal: Terminal) => Promise<Result>) {
  const terminal = new Terminal(flags.quiet);
  const workspace = new Workspace(flags, { onProgress: terminal.progress });
  closers.push(() => {
    terminal.clear();
    workspace.close();
  });
  if (flags.engine === 'spark') terminal.say({ text: 'Counting on Spark…' });
  try {
    return await work(workspace, terminal);
  } finally {
    terminal.say(...workspace.notes);
  }
}

/**
 * The action of a command that takes files and writes one result. `More` are the flags that only it has, and
 * `shapeOf` gives the options among which short names are looked up.
 */
export function writing<More>(
  produce: (workspace: Workspace, files: string[], flags: Flags & More) => Promise<Pieces>,
  shapeOf: (flags: Flags) => Pick<CommandShape, 'groups' | 'also'> = () => ({ groups: [] }),
) {
  return async (files: string[], given: Flags & More) => {
    const { groups, also } = shapeOf(given);
    const flags = withFullNames(given, groups, also);
    const { write, pieces } = await run(flags, async (workspace) => ({
      write: claimFile(workspace.guard, flags.out),
      pieces: await produce(workspace, files, flags),
    }));
    await write(pieces);
  };
}

export function command(
  program: Command,
  usage: string,
  summary: string,
  example: string,
  groups: readonly Group[],
  also?: OptionKey[],
) {
  const [name] = usage.split(' ');
  const made = program.command(usage).description(summary);
  // Files are optional for a command that takes `--value`, which analyses a property of the zones instead of events.
  if (usage === name)
    made.argument(
      groups.includes('rates') ? '[file...]' : '<file...>',
      'files, folders, archives, or - for standard input',
    );
  withOptions(made, groups, also).addHelpText('after', `\nExample:\n  hotspot ${name} ${example}`);
  return name === 'counts' ? made : made.option('--out <file>', 'write here, not to standard output');
}
