import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { report } from '../../dist/node/index.js';
import { seededRandom } from '../../src/engine/sample/random.ts';
import { folderOf } from '../support/command.ts';
import { csvOf } from '../support/engine.ts';

const HOSTILE = '<script>alert(1)</script><img src=//x.test onerror=alert(1)>';
const TOWN = townCsv({
  seed: 3,
  noise: 9000,
  clusters: [
    { name: HOSTILE, events: 900, at: [0.3, 0.3] },
    { name: 'Quay Street', events: 700, at: [0.7, 0.7], rhythm: (day) => 1 + day },
  ],
});
const textOf = (html) => html.replace(/<style>.*?<\/style>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');

test('the report leads with the finding, keeps names as text, and holds no row and no folder', async () => {
  const folder = folderOf({ 'private/town.csv': `${TOWN}oops,,2024-01-05T10:00:00,SECRET ROW\n` });
  await folder.output(['report', folder.path('private/town.csv'), '--out', 'report.html']);
  const html = folder.read('report.html');
  expect(textOf(html)).toMatch(
    /2 hot spots hold .* The strongest is .* Getting stronger: Quay Street\..*The spots.*Over time.*What this does not show.*Of 10,601 rows, 10,600 were counted\. 1 row skipped.*The settings/,
  );
  expect(html).toContain('&#60;script&#62;alert(1)');
  expect(html).not.toMatch(/<script|<img|<a |https?:|url\(|SECRET|private|NaN|undefined|Infinity/);
  for (const line of TOWN.split('\n').slice(1, 200)) expect(html).not.toContain(line.split(',')[0]);
  expect((await report(folder.path('private/town.csv'))).html).toBe(html);
});

test('its command repeats it', async () => {
  const folder = folderOf({ 'town.csv': TOWN });
  const html = await folder.output('report town.csv --hex 9 --weekdays mon-fri --step 1mo');
  const [, line] = /<pre>hotspot (.*?)<\/pre>/s.exec(html);
  await folder.output(line.replaceAll('\\\n', ''));
  expect(folder.read('report.html')).toBe(html);
  expect(textOf(html)).toContain('Change cannot be judged');
});

test('no spots is a report too, with no red, and its input is never replaced', async () => {
  const folder = folderOf({ 'noise.csv': townCsv({ seed: 5, noise: 5000 }) });
  const html = await folder.output('report noise.csv');
  expect(html).toContain('<h1>No hot spots beyond chance.</h1>');
  expect(html).not.toMatch(/fill="rgb|class="own" d="M/);
  expect((await folder.run('report noise.csv --out noise.csv')).code).not.toBe(0);
  expect(folder.read('noise.csv')).toMatch(/^lon/);
});

test('a report of very many places and spots stays under 2 MB', async () => {
  const random = seededRandom(1);
  const rows = Array.from({ length: 150_000 }, () => [10 + random(), 50 + random() / 2].map((one) => one.toFixed(5)));
  const folder = folderOf({ 'many.csv': csvOf('lon,lat', rows) });
  const html = await folder.output('report many.csv --cell 0.0025 --test normal --correction none');
  expect(textOf(html)).toMatch(/And [\d,]{3,} weaker/);
  expect(textOf(html)).toContain('finds some in pure noise');
  expect(Buffer.byteLength(html)).toBeLessThan(2e6);
});
