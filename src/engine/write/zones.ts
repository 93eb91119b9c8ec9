import { writeZonesAnswer } from '../course/formats.ts';
import type { HotZones, ZoneCount } from '../zones/hot-zones.ts';
import { polygonsOf } from '../zones/zone.ts';
import { csvOf } from './csv.ts';
import type { ZoneFormat } from './formats.ts';
import { feature, featureCollection } from './geojson.ts';

export function zoneFields({ zone, count, areaKm2, perKm2 }: ZoneCount) {
  return { zone: zone.name, count, area_km2: areaKm2, per_km2: perKm2 };
}

export function writeZones({ counts, hasShapes, filters }: HotZones, format: ZoneFormat): Iterable<string> {
  if (format === 'answer') return writeZonesAnswer(counts);
  // The header is fixed, so a repeat is marked in its name.
  const row = (one: ZoneCount) => ({ ...zoneFields(one), zone: one.zone.name + (one.isRepeat ? ' (repeat)' : '') });
  if (format === 'csv') return csvOf(['zone', 'count', 'area_km2', 'per_km2'], counts, row);
  const zoneFeature = (one: ZoneCount) =>
    feature(
      { ...zoneFields(one), zone_id: one.zone.id, listed: one.listed, repeat: one.isRepeat },
      hasShapes ? polygonsOf(one.zone) : null,
    );
  return featureCollection(counts, zoneFeature, { boundary: 'inside', ...filters });
}
