import type { OutlinesView, ZonesView } from '../../../session/types.ts';
import { polygonsOf, type ZoneSet } from '../../base/shapes/zone.ts';
import { frameOfZones } from '../../output/draw/framing.ts';
import { shapeMesh } from '../../output/draw/mesh.ts';
import type { HotZones } from './hot-zones.ts';

export function zonesForPage(id: number, { counts, bare, hasShapes, notes }: HotZones): ZonesView {
  const drawn = [...counts.keys()]
    .filter((at) => hasShapes && !counts[at].isRepeat)
    .sort((a, b) => (counts[b].areaKm2 ?? 0) - (counts[a].areaKm2 ?? 0));
  const busy = counts.filter(({ count }) => count > 0);
  return {
    id,
    rows: counts.map(({ zone, ...numbers }) => ({ name: zone.name, bounds: zone.bounds, ...numbers })),
    bare,
    drawn,
    mesh: hasShapes ? shapeMesh(drawn.map((at) => polygonsOf(counts[at].zone))) : null,
    focus: hasShapes ? frameOfZones((busy.length > 0 ? busy : counts).map(({ zone }) => zone)) : null,
    notes,
  };
}

export function outlinesForPage(id: number, { zones }: ZoneSet): OutlinesView {
  return {
    id,
    names: zones.map(({ name }) => name),
    mesh: shapeMesh(zones.map(polygonsOf)),
    focus: frameOfZones(zones),
  };
}
