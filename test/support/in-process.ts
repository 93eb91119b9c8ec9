// The built command, called in the test's own process. Starting Node and loading the command is most of a short run.
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';

const DISPATCH = join(import.meta.dirname, '../../dist/node/dispatch.js');

async function runAlone(words, folder) {
  const { execute } = await import(DISPATCH);
  const streams = { stdout: new PassThrough(), stderr: new PassThrough() };
  const texts = Object.values(streams).map(text);
  const [home, own] = [process.cwd(), Object.getOwnPropertyDescriptors(process)];
  process.chdir(folder);
  for (const [name, value] of Object.entries(streams)) Object.defineProperty(process, name, { value });
  try {
    await execute(words);
    const code = process.exitCode ?? 0;
    for (const stream of Object.values(streams)) stream.end();
    const [stdout, stderr] = await Promise.all(texts);
    return { stdout, stderr, code };
  } finally {
    Object.defineProperties(process, { stdout: own.stdout, stderr: own.stderr });
    process.exitCode = undefined;
    process.chdir(home);
  }
}

let last = Promise.resolve();

/** Runs take turns, since a process has one working folder and one standard output. */
export function runInProcess(words, folder) {
  const run = () => runAlone(words, folder);
  last = last.then(run, run);
  return last;
}
