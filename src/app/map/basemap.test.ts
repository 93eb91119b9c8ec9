import { existsSync, readFileSync } from 'node:fs';
import type { FeatureCollection, MultiPolygon } from 'geojson';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { bundledStyle, onlineStyleUrl, showsCoast } from './basemap.ts';
import { labels, townLabels } from './places.ts';

const FOLDER = 'https://example.org/some/folder/';
const publicFile = (path: string) => new URL(`../../../public/${path}`, import.meta.url);

beforeEach(() => vi.stubGlobal('document', { baseURI: `${FOLDER}index.html?view=cells` }));
afterEach(() => vi.unstubAllGlobals());

describe.each(['light', 'dark'] as const)('the bundled %s style', (theme) => {
  test('asks only for credited files that ship beside the page', () => {
    const style = bundledStyle(theme);
    expect([style.glyphs, style.sprite]).toEqual([undefined, undefined]);
    for (const source of Object.values(style.sources)) {
      if (source.type !== 'geojson') expect.unreachable(`a ${source.type} source needs a server`);
      if (typeof source.data !== 'string') continue;
      expect(source.data.startsWith(FOLDER)).toBe(true);
      expect(existsSync(publicFile(source.data.slice(FOLDER.length)))).toBe(true);
      expect(source.attribution).toContain('OpenStreetMap');
    }
  });

  test('ends with its labels, so that data can go below them', () => {
    const isLabel = bundledStyle(theme).layers.map((layer) => layer.type === 'symbol');
    expect(isLabel.indexOf(true)).toBe(isLabel.lastIndexOf(false) + 1);
  });
});

test('up close, only New York has a coast', () => {
  expect([showsCoast(-122.4, 37.8, 5), showsCoast(-122.4, 37.8, 11), showsCoast(-74, 40.7, 14)]).toEqual([
    true,
    false,
    true,
  ]);
});

test("New York's own labels stand in for its towns up close, and for no namesake", () => {
  const towns = [
    { name: 'New York City', lon: -74.006, lat: 40.714 },
    { name: 'Newark', lon: -74.172, lat: 40.736 },
    { name: 'Newark', lon: -122.04, lat: 37.53 },
  ];
  expect(townLabels(towns, 6).features).toHaveLength(3);
  expect(townLabels(towns, 11).features).toMatchObject([{ geometry: { coordinates: [-122.04, 37.53] } }]);
});

test('each theme has its online style', () => {
  expect(onlineStyleUrl('light')).toBe('https://tiles.openfreemap.org/styles/positron');
  expect(onlineStyleUrl('dark')).toBe('https://tiles.openfreemap.org/styles/dark');
});

test("New York's places lie on the bundled land, and its waters do not", () => {
  const land: FeatureCollection<MultiPolygon> = JSON.parse(readFileSync(publicFile('basemap/land.json'), 'utf8'));
  const rings = land.features.flatMap(({ geometry }) => geometry.coordinates.flat());
  for (const { geometry, properties } of labels.features) {
    if (geometry.type !== 'Point' || properties?.zoom < 9) continue;
    const [lon, lat] = geometry.coordinates;
    let onLand = false;
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        const [a, b] = [ring[i - 1], ring[i]];
        if (a[1] > lat !== b[1] > lat && lon < a[0] + ((lat - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) onLand = !onLand;
      }
    }
    expect(onLand, properties?.name).toBe(properties?.kind !== 'water');
  }
});
