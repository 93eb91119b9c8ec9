import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { addressOf, folderOf } from '../support/command.ts';
import { CELLS_ANSWER, COURSE_FILES } from '../support/synthetic.ts';

const FILES = {
  ...COURSE_FILES,
  'empty.csv': '',
  'photo.png': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1, 2, 3]),
  'feet.csv': 'lon,lat\n987000,210000\n',
  'one.csv': 'lon,lat\n10,50\n',
};

test.each([
  ['cells absent.csv', 1, /absent\.csv: /],
  ['cells empty.csv', 1, /empty\.csv: .*empty/],
  ['cells photo.png', 1, /photo\.png: /],
  ['cells feet.csv', 1, /feet\.csv: .*look projected[\s\S]*--crs/],
  ['cells trips.csv --weight tips', 1, /no column "tips"/],
  ['cells trips.csv --cell 0.00001 --step 1h --bounds=-75,40,-73,41', 1, /would fit/],
  ['cells one.csv --cell 1 --bounds=10,50,11,51', 1, /whole study area.*Gi\* is undefined/],
  ['cells trips.csv --out missing/top.csv', 1, /no folder missing/],
  ['cells', 2, /Give files of events/],
  ['cells trips.csv --neighbours some', 2, /occupied, all|all, occupied/],
  ['cells trips.csv --cell wide', 2, /"wide"/],
  ['cells trips.csv --out trips.csv', 2, /would replace an input/],
  ['zones trips.csv', 2, /--zones/],
  ['celss trips.csv', 2, /Did you mean cells/],
])('"hotspot %s" exits %i with words and no stack trace', async (line, code, words) => {
  const result = await folderOf(FILES).runAsProcess(line);
  expect(result).toMatchObject({ code, stdout: '' });
  expect(result.stderr).toMatch(words);
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('--help has examples and --version the version', async () => {
  const { output } = folderOf();
  expect(await output('--help')).toMatch(/hotzoneanalysis POINTS ZONES[\s\S]*Examples:/);
  expect(await output('cells --help')).toMatch(/--neighbours[\s\S]*Example:/);
  expect(await output('--version')).toBe(`${version}\n`);
});

test('--out writes the result, and a failed run leaves it whole', async () => {
  const { run, output, read } = folderOf(FILES);
  expect(await output('cells trips.csv --out top.csv')).toBe('');
  expect((await run('cells empty.csv --out top.csv')).code).toBe(1);
  expect(read('top.csv')).toBe(CELLS_ANSWER);
});

test('a closed pipe is no error', async () => {
  const child = folderOf(FILES).start('cells trips.csv --cell 0.002 --step 1d --top all -q');
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
});

test('with no command it serves the page on loopback', async () => {
  const address = await addressOf(folderOf().start(''));
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(address);
  expect(await page.text()).toContain('<title>Hotspot Explorer</title>');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect((await fetch(`${address}..%2fnode%2fcli.js`)).status).toBe(404);
});
