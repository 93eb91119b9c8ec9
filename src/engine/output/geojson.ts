import type { Ring } from '../base/shapes/zone.ts';
import { inGroups } from './csv.ts';

/** Streams a GeoJSON FeatureCollection, one feature per line. `settings` is written as a foreign member. */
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

export function feature(properties: object, polygons: Ring[][] | null): GeoJSON.Feature<GeoJSON.Geometry | null> {
  const positionsOf = (ring: Ring) =>
    Array.from({ length: ring.length / 2 }, (_, at) => [ring[2 * at], ring[2 * at + 1]]);
  const parts = polygons?.map((rings) => rings.map(positionsOf)) ?? [];
  const geometry: GeoJSON.Geometry =
    parts.length === 1 ? { type: 'Polygon', coordinates: parts[0] } : { type: 'MultiPolygon', coordinates: parts };
  return { type: 'Feature', properties, geometry: polygons && geometry };
}
