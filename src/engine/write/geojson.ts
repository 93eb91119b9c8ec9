import { ringOf } from '../geometry.ts';
import { inGroups } from './csv.ts';

/** A FeatureCollection, a feature a line. `settings` is a foreign member, which readers keep or ignore. */
export function* featureCollection<Item>(
  items: Iterable<Item>,
  featureOf: (item: Item) => GeoJSON.Feature<GeoJSON.Geometry | null>,
  settings: object,
): Generator<string> {
  yield `{"type":"FeatureCollection","settings":${JSON.stringify(settings)},"features":[`;
  let separator = '\n';
  for (const group of inGroups(items)) {
    yield separator + group.map((item) => JSON.stringify(featureOf(item))).join(',\n');
    separator = ',\n';
  }
  yield '\n]}\n';
}

export function boxFeature<Box extends Record<'west' | 'south' | 'east' | 'north', number>>(
  properties: Box,
): GeoJSON.Feature {
  const { west, south, east, north } = properties;
  return {
    type: 'Feature',
    properties,
    geometry: { type: 'Polygon', coordinates: [ringOf([west, south, east, north])] },
  };
}
