import { forEachUnslotted, loopsFor } from '../../base/loops/index.ts';
import { centroidOf, polygonsOf, type Zone } from '../../base/shapes/zone.ts';
import { excerpt, plural } from '../../base/words.ts';
import { touchingZones } from '../zones/contiguity.ts';
import { ZoneIndex } from '../zones/zone-index.ts';
import { ListedNeighbours, requireFewPairs } from './listed-neighbours.ts';
import type { Locator, Neighbours, ScoredSpace } from './space.ts';

/** What Gi* needs of zones, and counting does not. */
export interface ZoneStudy extends Pick<ScoredSpace, 'isPlanar' | 'usable' | 'divisors'> {
  file: string;
  /** True if events join by id, in which case results identify a zone by its id. */
  byId: boolean;
  /** `value` is the property that gives each zone its amount, and `per` is its denominator. */
  value: string | null;
  per: string | null;
  /** Which zones are left out, and why. */
  notes: string[];
}

export interface ZonesSpec extends Partial<ZoneStudy> {
  kind: 'zones';
  zones: Zone[];
  /** No event has coordinates, so the shapes need no index. */
  onlyIds?: boolean;
}

const touchingOf = { queen: new WeakMap<Zone[], Neighbours>(), rook: new WeakMap<Zone[], Neighbours>() };

/** A place is a zone's position in its file. Zones may overlap, and an event finds them by position or by id. */
export class Zones implements ScoredSpace {
  readonly noun = 'zone';
  readonly size: number;
  readonly isPlanar?: boolean;
  readonly usable?: Uint8Array;
  readonly divisors?: Float64Array;
  private readonly zones: Zone[];

  constructor(readonly spec: ZonesSpec) {
    ({ zones: this.zones, isPlanar: this.isPlanar, usable: this.usable, divisors: this.divisors } = spec);
    this.size = spec.zones.length;
  }

  touching(rule: 'queen' | 'rook'): Neighbours {
    const known = touchingOf[rule].get(this.zones);
    if (known) return known;
    const lists = touchingZones(this.zones, rule, requireFewPairs);
    const neighbours = new ListedNeighbours(this.size, (place) => lists[place]);
    touchingOf[rule].set(this.zones, neighbours);
    return neighbours;
  }

  centre(place: number) {
    return centroidOf(this.zones[place]);
  }

  key(place: number) {
    const { id, name, features } = this.zones[place];
    return { place: this.spec.byId ? (id ?? '') : (features?.[0] ?? place) + 1, name };
  }

  extent() {
    return {};
  }

  compare(a: number, b: number): number {
    return a - b;
  }

  settings() {
    const { file, value, per } = this.spec;
    return { zones: file, value, per };
  }

  describe(): string {
    const { file, per } = this.spec;
    return `${plural(this.size, 'zone')} of ${file}${per ? `, per ${excerpt(per === 'area' ? 'km²' : per, 40)}` : ''}`;
  }

  locator(): Locator {
    const index = new ZoneIndex(this.spec.onlyIds ? [] : this.zones);
    const zoneOfId = new Map(this.zones.map(({ id }, zone) => [id, zone]));
    const unknownIds = new Map<string, number>();
    // The batches of a part share one list of ids, which only grows.
    let lastIds: string[] = [];
    let zoneOfCode = new Int32Array(0);
    return {
      ...(this.spec.onlyIds ? { bins: this.size } : { bins: index.bins, links: index.links() }),
      unknownIds,
      locate({ length, x, y, columns: { zoneId } }, bins) {
        if (!zoneId?.labels) return index.locate(x, y, length, bins);
        const { values: codes, labels: ids } = zoneId;
        if (ids !== lastIds || ids.length !== zoneOfCode.length)
          zoneOfCode = Int32Array.from(ids, (id) => zoneOfId.get(id) ?? -1);
        lastIds = ids;
        const noteUnknown = (i: number) => unknownIds.set(ids[codes[i]], (unknownIds.get(ids[codes[i]]) ?? 0) + 1);
        if (!loopsFor(length).lookUp(codes, length, zoneOfCode, bins)) forEachUnslotted(bins, length, noteUnknown);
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
