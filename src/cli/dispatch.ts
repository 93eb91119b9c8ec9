import { CommanderError } from 'commander';
import { isUserError, messageOf } from '../engine/base/errors.ts';
import { spreadLists } from './flags.ts';
import { buildProgram } from './program.ts';
import { closeRuns } from './run.ts';
import { endOnSignals } from './signals.ts';
import { runTaskForm } from './task-form.ts';
import { isTask } from './tasks.ts';
import { printable } from './terminal.ts';

async function dispatch(argv: string[]): Promise<void> {
  const program = buildProgram();
  const isCommand = program.commands.some((command) => command.name() === argv[0]) || argv[0] === 'help';
  const wantsHelp = argv.includes('--help') || argv.includes('-h');
  if (argv.length === 0 || /^--port\b/.test(argv[0])) argv.unshift('serve');
  else if (isTask(argv[1] ?? '') || (!isCommand && argv.some(isTask)))
    return wantsHelp ? program.help() : runTaskForm(argv);
  await program.parseAsync(spreadLists(argv), { from: 'user' });
}

function failure(error: unknown): { message: string; code: number } {
  if (error instanceof CommanderError) {
    const isHelp = error.exitCode === 0 || error.code === 'commander.help';
    return {
      message: isHelp ? '' : `${error.message.replace(/^error: /, '')}\nRun "hotspot --help" for usage.`,
      code: error.exitCode && 2,
    };
  }
  if (isUserError(error)) return { message: error.message, code: error.name === 'UsageError' ? 2 : 1 };
  if (error instanceof RangeError)
    return {
      message: `there is not enough memory for this (${error.message}). Use larger cells or less data.`,
      code: 1,
    };
  return {
    message: `this is a fault in Hotspot Explorer.\n${error instanceof Error ? error.stack : messageOf(error)}`,
    code: 1,
  };
}

/** Runs one command line to its end and sets `process.exitCode`. It leaves no worker or temporary file behind. */
export async function execute(argv: string[]): Promise<void> {
  try {
    await dispatch([...argv]);
  } catch (error) {
    const { message, code } = failure(error);
    if (message) process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}hotspot: ${printable(message)}\n`);
    process.exitCode = code;
  }
  closeRuns();
}

/** Runs the process's own command line, and ends the process. */
export async function main(): Promise<void> {
  endOnSignals();
  process.on('exit', closeRuns);
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` closes the pipe once it has enough, which is not an error.
    if (error.code === 'EPIPE') process.exit();
    process.stderr.write(`hotspot: the result cannot be written (${error.message}).\n`);
    process.exit(1);
  });

  await execute(process.argv.slice(2));
  // A worker that was started early and never used would keep the process alive, so it exits explicitly. The empty
  // writes call back once all earlier output is flushed.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
