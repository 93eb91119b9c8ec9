// The built command, run as a user runs it, in a folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';

export const CLI = join(import.meta.dirname, '../../dist/node/cli.js');

/** A temporary folder that holds `files`, by relative path, until the test ends. */
export function folderOf(files = {}, { cli = CLI, env = {} } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'hotspot-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** `args` is a list, or a line of words that hold no spaces. */
  const start = (args) => {
    const words = Array.isArray(args) ? args : args.split(' ').filter(Boolean);
    const child = spawn(process.execPath, [cli, ...words], { cwd: root, env: { ...process.env, ...env } });
    onTestFinished(() => void child.kill());
    return child;
  };
  const run = async (args, input = '') => {
    const child = start(args);
    child.stdin.on('error', () => {}).end(input);
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { stdout, stderr, code };
  };
  const output = async (args, input) => {
    const { stdout, stderr, code } = await run(args, input);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  return { path, write, read: (name) => readFileSync(path(name), 'utf8'), start, run, output };
}

/** The address that a serving command prints. */
export async function addressOf(server) {
  const [line] = await once(server.stdout, 'data');
  return String(line).trim();
}
