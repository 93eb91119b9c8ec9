import type { HotZones, ZoneCount } from '../zones/hot-zones.ts';
import { polygonsOf, type Ring } from '../zones/zone.ts';
import { asText, csvOf } from './csv.ts';
import type { ZoneFormat } from './formats.ts';
import { featureCollection } from './geojson.ts';

export const answerKey = ({ zone }: ZoneCount) => zone.text ?? asText(zone.name);

/** What grouping the join by the rectangle's text gives: sorted by code unit, no empty zones, repeats added up. */
export function answerLines(counts: ZoneCount[]): [string, number][] {
  const totals = new Map<string, number>();
  for (const one of counts)
    if (one.count > 0) totals.set(answerKey(one), (totals.get(answerKey(one)) ?? 0) + one.count);
  return [...totals].sort(([a], [b]) => (a < b ? -1 : 1));
}

function positionsOf(ring: Ring): GeoJSON.Position[] {
  return Array.from({ length: ring.length / 2 }, (_, at) => [ring[2 * at], ring[2 * at + 1]]);
}

export function zoneFields({ zone, count, areaKm2, perKm2 }: ZoneCount) {
  return { zone: zone.name, count, area_km2: areaKm2, per_km2: perKm2 };
}

function zoneFeature(one: ZoneCount, hasShapes: boolean): GeoJSON.Feature<GeoJSON.Geometry | null> {
  const polygons = hasShapes ? polygonsOf(one.zone).map((rings) => rings.map(positionsOf)) : [];
  const geometry: GeoJSON.Geometry =
    polygons.length === 1
      ? { type: 'Polygon', coordinates: polygons[0] }
      : { type: 'MultiPolygon', coordinates: polygons };
  const properties = { ...zoneFields(one), zone_id: one.zone.id, listed: one.listed, repeat: one.isRepeat };
  return { type: 'Feature', properties, geometry: hasShapes ? geometry : null };
}

export function* writeZones({ counts, hasShapes }: HotZones, format: ZoneFormat): Generator<string> {
  if (format === 'answer') {
    yield answerLines(counts)
      .map(([text, count]) => `"${text.replaceAll('"', '""')}",${count}\n`)
      .join('');
  } else if (format === 'csv') {
    // The header is fixed, so a repeat is marked in its name.
    const rows = counts.map((one) => ({
      ...zoneFields(one),
      zone: one.isRepeat ? `${one.zone.name} (repeat)` : one.zone.name,
    }));
    yield* csvOf(['zone', 'count', 'area_km2', 'per_km2'], rows);
  } else {
    yield* featureCollection(counts, (one) => zoneFeature(one, hasShapes), { boundary: 'inside' });
  }
}
