import { stepsFinder, type TimeAxis } from '../cells/time-axis.ts';
import { addInto, type FoldKind } from '../fold.ts';
import { BATCH_CAPACITY, type Batch } from '../read/batch.ts';
import type { Zone } from './zone.ts';
import { ZoneIndex } from './zone-index.ts';

export interface ZoneSpec {
  zones: Zone[];
  /** Count by step along this axis, and not in total. */
  time: TimeAxis | null;
}

export interface ZoneTotals {
  /** A count a zone, or with a time axis `steps` counts a zone. */
  counts: Float64Array;
  /** Trips whose id no zone has. */
  unknownIds: Map<string, number>;
}

function addTo(tallies: Map<string, number>, id: string, count: number): void {
  tallies.set(id, (tallies.get(id) ?? 0) + count);
}

export const zoneFold: FoldKind<ZoneSpec, ZoneTotals> = {
  start({ zones, time }) {
    const steps = time?.steps ?? 1;
    const findSteps = time && stepsFinder(time);
    const stepOf = new Int32Array(BATCH_CAPACITY);
    const counts = new Float64Array(zones.length * steps);
    const unknownIds = new Map<string, number>();
    const zoneOfId = new Map(zones.map(({ id }, zone) => [id, zone]));
    let index: ZoneIndex | undefined;
    let byGroup = new Float64Array(0);

    function addIds({ length, x: codes }: Batch, ids: string[]): void {
      const zoneOfCode = ids.map((id) => zoneOfId.get(id) ?? -1);
      for (let i = 0; i < length; i++) {
        const zone = zoneOfCode[codes[i]];
        const step = stepOf[i];
        if (zone < 0) addTo(unknownIds, ids[codes[i]], 1);
        else if (step >= 0) counts[zone * steps + step]++;
      }
    }

    function addPoints({ length, x, y }: Batch): void {
      if (!index) {
        index = new ZoneIndex(zones);
        byGroup = new Float64Array(index.groupCount);
      }
      if (!time) {
        index.count(x, y, length, byGroup, counts);
        return;
      }
      let step = 0;
      const visit = (zone: number) => counts[zone * steps + step]++;
      for (let i = 0; i < length; i++) {
        step = stepOf[i];
        if (step >= 0) index.forEachZone(x[i], y[i], visit);
      }
    }

    return {
      add(batch) {
        findSteps?.(batch.time, batch.length, stepOf);
        if (batch.zoneIds) addIds(batch, batch.zoneIds);
        else if (zones.length > 0) addPoints(batch);
      },
      result() {
        if (!time) index?.settle(byGroup, counts);
        return { counts, unknownIds };
      },
    };
  },

  merge(a, b) {
    for (const [id, count] of b.unknownIds) addTo(a.unknownIds, id, count);
    return { counts: addInto(a.counts, b.counts), unknownIds: a.unknownIds };
  },
};
