import { polygonsOf, type Zone } from '../zones/zone.ts';
import { ZoneIndex } from '../zones/zone-index.ts';
import type { Locator, Space } from './space.ts';

export interface ZonesSpec {
  kind: 'zones';
  zones: Zone[];
}

/** A place is a zone's position in its file. Zones may overlap, and an event finds them by position or by id. */
export class Zones implements Space {
  readonly size: number;
  private readonly zones: Zone[];

  constructor({ zones }: ZonesSpec) {
    this.zones = zones;
    this.size = zones.length;
  }

  locator(): Locator {
    const index = new ZoneIndex(this.zones);
    const zoneOfId = new Map(this.zones.map(({ id }, zone) => [id, zone]));
    const unknownIds = new Map<string, number>();
    return {
      bins: index.bins,
      links: index.links(),
      unknownIds,
      locate({ length, x, y, columns: { zoneId } }, bins) {
        if (!zoneId?.labels) return index.locate(x, y, length, bins);
        const { values: codes, labels: ids } = zoneId;
        const zoneOfCode = ids.map((id) => zoneOfId.get(id) ?? -1);
        for (let i = 0; i < length; i++) {
          bins[i] = zoneOfCode[codes[i]];
          if (bins[i] < 0) unknownIds.set(ids[codes[i]], (unknownIds.get(ids[codes[i]]) ?? 0) + 1);
        }
        return [];
      },
    };
  }

  name(place: number) {
    return this.zones[place].name;
  }

  bounds(place: number) {
    return this.zones[place].bounds;
  }

  polygons(place: number) {
    return polygonsOf(this.zones[place]);
  }
}
