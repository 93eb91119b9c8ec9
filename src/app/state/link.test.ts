import { expect, test, vi } from 'vitest';
import { VIEWS } from '../views/index.ts';
import { DEFAULT_LINK, readLink, writeLink } from './link.ts';

// Node has no web worker to start.
vi.mock('./session.ts', () => ({}));
const names = VIEWS.map(({ name }) => name);
const read = (hash: string) => readLink(hash, names);

// Users keep links, so this text must open like this in every later release.
const VERSION_1 =
  '#v=1&preset=auto&neighbours=occupied&studyArea=events&timeNeighbours=past&cell=250m&step=7d&from=2009-01-02&to=2009-01-30' +
  '&weight=a%20%26%20b&bounds=-74.03,40.7,-73.92,40.81&top=all&cold=1&dropoffs=1' +
  '&view=cube&at=3&map=-73.98,40.75,11.5,-32,62&density=1&follow=1&points=1&offline=1&theme=dark';

const EVERYTHING = {
  version: 1,
  settings: {
    ...{
      preset: 'auto',
      neighbours: 'occupied',
      studyArea: 'events',
      timeNeighbours: 'past',
      cell: '250m',
      step: '7d',
    },
    ...{
      from: '2009-01-02',
      to: '2009-01-30',
      weight: 'a & b',
      bounds: [-74.03, 40.7, -73.92, 40.81],
      top: 'all',
      cold: true,
      dropoffs: true,
    },
  },
  linkedFiles: [],
  view: 'cube',
  step: 2,
  camera: { lon: -73.98, lat: 40.75, zoom: 11.5, bearing: -32, pitch: 62 },
  perArea: true,
  followsTime: true,
  showsPoints: true,
  isOffline: true,
  theme: 'dark',
};

test('a link of version 1 opens whole', () => {
  expect(read(VERSION_1)).toEqual({ link: EVERYTHING, problem: null });
});

test('what is written is read back', () => {
  expect(read(writeLink(EVERYTHING)).link).toEqual(EVERYTHING);
  expect(writeLink(DEFAULT_LINK)).toBe('');
});

test('each version has its own default view, and is written again as it came', () => {
  expect(read('#v=1').link).toMatchObject({ version: 1, view: 'cells' });
  expect(read('#v=2&cold=1').link).toMatchObject({ version: 2, view: 'spots' });
  expect(read('#v=3&count=rows').link).toMatchObject({ version: 3, view: 'spots', settings: { count: 'rows' } });
  for (const hash of [
    '#v=2',
    '#v=1',
    '#v=1&cell=250m',
    '#v=1&view=spots',
    '#v=2&test=normal&nameFrom=a%20b&view=cells',
  ])
    expect(writeLink(read(hash).link)).toBe(hash);
});

test('filters and groups repeat their keys', () => {
  const hash = '#v=2&where=kind%3Da,b%20%26%20c&where=fare%3E%3D5&hours=22-4&weekdays=sat,sun&a=kind%3Dx&a=hours%3A1-2';
  expect(read(hash).link.settings).toEqual({
    ...{ where: ['kind=a,b & c', 'fare>=5'], hours: '22-4', weekdays: 'sat,sun' },
    a: ['kind=x', 'hours:1-2'],
  });
  expect(writeLink(read(hash).link)).toBe(hash);
});

test('a link of version 3 holds each group of files with its options', () => {
  const hash =
    '#v=3&events=a1b2c3&file=x.zip%2F2019.csv&file=b%20%26%20c.csv&more=3&for=cells,queries&lon=end_lng&swapAxes=1&crs=EPSG%3A25832' +
    '&zones=d4e5f6&file=wards.gpkg&holds=zones&sheet=wards&zoneName=NAME';
  expect(read(hash).link.linkedFiles).toEqual([
    {
      ...{ role: 'points', layout: 'a1b2c3', names: ['x.zip/2019.csv', 'b & c.csv'], more: 3 },
      ...{ feeds: ['cells', 'queries'], options: { lon: 'end_lng', swapAxes: true, crs: 'EPSG:25832' } },
    },
    {
      ...{ role: 'zones', layout: 'd4e5f6', names: ['wards.gpkg'], more: 0 },
      ...{ feeds: [], options: { role: 'zones', sheet: 'wards', zoneName: 'NAME' } },
    },
  ]);
  expect(writeLink(read(hash).link)).toBe(hash);
});

test.each([
  '#v=3&file=a.csv',
  '#v=3&events=a&for=nothing',
  '#junk',
  '#v=2&where=a%3Db&where=nothing',
  '#v=1&cell=huge',
  '#v=1&map=1,2',
  '#v=1&map=0,99,1,0,0',
  '#v=1&at=0',
  '#v=1&view=%E0%A4',
  '#v=1&__proto__=1',
  '#v=1&preset=course&cell=1',
  '#cell=1',
  '#v=0',
  '#v=1.5',
])('%s is damaged', (hash) => {
  expect(read(hash)).toEqual({ link: DEFAULT_LINK, problem: expect.stringMatching(/damaged/) });
});

test('a newer link says so, and still keeps the page offline', () => {
  expect(read('#v=4&offline=1&cell=1')).toEqual({
    link: { ...DEFAULT_LINK, isOffline: true },
    problem: expect.stringMatching(/newer version/),
  });
});
