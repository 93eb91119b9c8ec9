// The built command, run in a folder of its own. In the project `command`, `run` spawns it only where that matters.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, inject, onTestFinished } from 'vitest';
import { runInProcess } from './in-process.ts';

export const CLI = join(import.meta.dirname, '../../dist/node/cli.js');

/** A temporary folder that holds `files`, by relative path, until the test ends. */
export function folderOf(files = {}, { cli = CLI, env = undefined } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'hotspot-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** `args` is a list, or a line of words that hold no spaces. */
  const wordsOf = (args) => (Array.isArray(args) ? args : args.split(' ').filter(Boolean));
  const start = (args) => {
    const child = spawn(process.execPath, [cli, ...wordsOf(args)], { cwd: root, env: { ...process.env, ...env } });
    onTestFinished(() => void child.kill());
    return child;
  };
  const runAsProcess = async (args, input = '') => {
    const child = start(args);
    child.stdin.on('error', () => {}).end(input);
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { stdout, stderr, code };
  };
  const run = (args, input) => {
    const needsProcess = cli !== CLI || env || wordsOf(args).some((word) => /^-$|^\/dev\//.test(word));
    return inject('runsInProcess') && !needsProcess ? runInProcess(wordsOf(args), root) : runAsProcess(args, input);
  };
  const output = async (args, input) => {
    const { stdout, stderr, code } = await run(args, input);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  return { path, write, read: (name) => readFileSync(path(name), 'utf8'), start, run, runAsProcess, output };
}

/** The address that a serving command prints. */
export async function addressOf(server) {
  const [line] = await once(server.stdout, 'data');
  return String(line).trim();
}
