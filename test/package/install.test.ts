import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { addressOf, folderOf } from '../support/command.ts';
import { CELLS_ANSWER, COURSE_FILES, ZONES_ANSWER } from '../support/synthetic.ts';

const ROOT = join(import.meta.dirname, '../..');
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const USER_PROGRAM = `import { hotCells, type Cell } from 'hotspot-explorer';
const { answer, cells } = await hotCells('trips.csv');
export const hottest: Cell = cells[0];
// @ts-expect-error There is no such rule, and the package's types must know it.
export const wrong = () => hotCells('trips.csv', { neighbours: 'some' });
console.log(answer.trim());
`;

const NO_NETWORK = { NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/support/no-network.cjs'))}` };
const TOWN = townCsv({ seed: 5, noise: 5000, clusters: [{ name: 'Mill Lane', events: 900, at: [0.25, 0.3] }] });

const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd })).stdout;

async function tarball() {
  const { path } = folderOf();
  await run(ROOT, 'npm', 'pack', '--pack-destination', path('.'));
  return path(`hotspot-explorer-${version}.tgz`);
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl() {
  const { path } = folderOf();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(Boolean)) cpSync(join(ROOT, file), path(file));
  const git = (...args) => run(path('.'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Test');
  return `git+${pathToFileURL(path('.'))}`;
}

test.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s, the command, the page and the library work', async (_, source) => {
  const { path, output, read, start } = folderOf(
    { ...COURSE_FILES, 'package.json': '{ "type": "module" }', 'program.ts': USER_PROGRAM },
    { cli: 'node_modules/.bin/hotspot' },
  );
  await run(path('.'), 'npm', 'install', '--no-audit', '--no-fund', await source());
  expect(await run(path('.'), path('node_modules/.bin/hotspot'), '--version')).toBe(`${version}\n`);

  await output('test/output hotzoneanalysis trips.csv zones.csv hotcellanalysis trips.csv');
  expect(read('test/output0/part-00000.csv')).toBe(ZONES_ANSWER);
  expect(read('test/output1/part-00000.csv')).toBe(CELLS_ANSWER);

  const offline = folderOf(
    { ...COURSE_FILES, 'town.csv': TOWN },
    { cli: path('node_modules/.bin/hotspot'), env: NO_NETWORK },
  );
  expect(await offline.output('spots town.csv')).toMatch(/^rank,name,.*\n1,Mill Lane,/);
  expect(await offline.output('sites town.csv')).toMatch(/^rank,name,.*\n1,.*Mill Lane/);
  expect(await offline.output('surges town.csv --top 1')).toMatch(/^rank,name,.*\n1,/);
  expect(await offline.output('compare town.csv --last 28d --by spots')).toMatch(/^name,a,b,.*Mill Lane,\d+,\d+,/s);
  await offline.output('report town.csv --with spots,sites,surges --out report.html');
  expect(offline.read('report.html')).toMatch(/Mill Lane.*<svg/s);
  // The trips name no street, so these names come from the towns in the package.
  expect(await offline.output('report trips.csv')).toContain('GeoNames');

  const address = await addressOf(start('serve --port 0'));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  expect(await (await fetch(new URL(script, address))).text()).toContain('Try a sample');

  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  await run(path('.'), tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
  expect(await run(path('.'), process.execPath, 'program.js')).toBe(CELLS_ANSWER);
});

test('the guard against the network stops a program that uses it', async () => {
  const { start } = folderOf();
  const address = await addressOf(start('serve --port 0'));
  const files = { 'ask.mjs': 'await fetch(process.argv[2]).catch(() => {});' };
  const { code, stderr } = await folderOf(files, { cli: 'ask.mjs', env: NO_NETWORK }).run([address]);
  expect([code, stderr]).toEqual([null, 'The network was used.\n']);
});
