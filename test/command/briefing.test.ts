import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { report } from '../../dist/node/index.js';
import { folderOf } from '../support/command.ts';

const TOWN = townCsv({
  seed: 3,
  noise: 9000,
  clusters: [
    { name: 'Mill Lane', events: 900, at: [0.3, 0.3] },
    { name: 'Quay Street', events: 700, at: [0.7, 0.7], rhythm: (day) => 1 + day },
  ],
});
const [LON, LAT] = TOWN.split('\n')
  .find((line) => line.includes('Mill Lane'))
  .split(',')
  .map(Number);

const textOf = (html) => html.replace(/<style>.*?<\/style>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');
const collection = (geometry, more = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...more, features: [{ type: 'Feature', properties: {}, geometry }] });
const CORNERS = [
  [LON - 0.004, LAT - 0.002],
  [LON + 0.004, LAT],
  [LON, LAT + 0.003],
];
const street = (coordinates, more) => collection({ type: 'LineString', coordinates }, more);
const drawn = (html, kind = 'backdrop') =>
  [...html.matchAll(new RegExp(`<path class="${kind}"[^>]* d="(.*?)"`, 'g'))].map(([, path]) => path);

test('the first page has the finding of every section and one map, and its command repeats it', async () => {
  const folder = folderOf({ 'town.csv': TOWN });
  const html = await folder.output('report town.csv --with sites,spots,surges,compare --last 14d --title Week');
  const [first, rest] = html
    .split(/(?=<h2 class="part">)/)
    .reduce(([a, b], part) => (a ? [a, b + part] : [part, b]), ['', '']);
  expect(textOf(first)).toMatch(/Week Top sites among .* Hot spots among .* Surges among .* Change among .* against /);
  expect(first.match(/aria-label="[^"]*"/g)).toEqual(['aria-label="Map of the top sites"']);
  expect(textOf(first)).toMatch(/A Strongest hot spot [\w ]*(?:Mill Lane|Quay Street)/);
  expect(rest).toContain('aria-label="Map of the hot spots"');
  expect(rest).toContain('aria-label="Close-up of Mill Lane');
  expect(html).not.toMatch(/<script|<img|<image|<a |https?:|url\(|NaN|undefined|Infinity/);
  const [, line] = /<pre>hotspot (.*?)<\/pre>/s.exec(html);
  await folder.output(line.replaceAll('\\\n', ''));
  expect(folder.read('report.html')).toBe(html);
});

test('a backdrop is drawn alike from degrees and from metres, by the command and the library', async () => {
  const radians = Math.PI / 180;
  const metres = CORNERS.map(([x, y]) => [x * radians, Math.asinh(Math.tan(y * radians))].map((one) => one * 6378137));
  const folder = folderOf({
    'town.csv': TOWN,
    'private/streets.geojson': street(CORNERS),
    'stated.geojson': street(metres, { crs: { type: 'name', properties: { name: 'EPSG:3857' } } }),
    'unstated.geojson': street(metres),
  });
  const backdrop = folder.path('private/streets.geojson');
  const html = await folder.output(['report', 'town.csv', '--backdrop', backdrop]);
  expect(drawn(html)).not.toEqual([]);
  expect(html).toContain('--backdrop streets.geojson');
  expect(html).not.toContain('private');
  expect((await report(folder.path('town.csv'), { backdrop })).html).toBe(html);
  expect(drawn(await folder.output('report town.csv --backdrop stated.geojson'))).toEqual(drawn(html));
  expect(drawn(await folder.output('report town.csv --backdrop unstated.geojson --zones-crs EPSG:3857'))).toEqual(
    drawn(html),
  );
  expect((await folder.run('report town.csv --backdrop unstated.geojson')).stderr).toMatch(
    /backdrop's coordinates look projected.*--zones-crs/s,
  );
});

test('polygons are drawn as a backdrop or as zones, points are refused, and a backdrop is never replaced', async () => {
  const wards = collection({ type: 'Polygon', coordinates: [[...CORNERS, CORNERS[0]]] });
  const folder = folderOf({ 'town.csv': TOWN, 'wards.geojson': wards });
  expect(drawn(await folder.output('report town.csv --backdrop wards.geojson'))).not.toEqual([]);
  const withZones = await folder.output('report town.csv --zones wards.geojson --places squares');
  expect(drawn(withZones, 'borders')).not.toEqual([]);
  expect((await folder.run('report town.csv --backdrop town.csv')).stderr).toContain('no lines or polygons to draw');
  expect((await folder.run('report town.csv --backdrop wards.geojson --out wards.geojson')).code).not.toBe(0);
  expect(folder.read('wards.geojson')).toBe(wards);
});
