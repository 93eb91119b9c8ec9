import type { Bounds } from '../../base/geometry.ts';
import { polygonsOf, type ZoneSet } from '../../base/shapes/zone.ts';
import { frameOfZones } from '../../output/draw/framing.ts';
import type { Mesh } from '../../output/draw/mesh.ts';
import { shapeMesh } from '../../output/draw/mesh.ts';
import { nextViewId } from '../analysis.ts';
import type { HotZones } from './hot-zones.ts';

export interface ZoneRow {
  name: string;
  count: number;
  areaKm2: number | null;
  perKm2: number | null;
  listed: number;
  isRepeat: boolean;
  bounds: Bounds;
}

export interface ZonesView {
  id: number;
  rows: ZoneRow[];
  bare: boolean;
  /** The rows that are drawn, in the mesh's order: largest first, so that none is hidden. */
  drawn: number[];
  mesh: Mesh | null;
  focus: Bounds | null;
  notes: string[];
}

export interface OutlinesView {
  id: number;
  names: string[];
  mesh: Mesh;
  focus: Bounds;
}

export function zonesForPage({ counts, bare, hasShapes, notes }: HotZones): ZonesView {
  const drawn = [...counts.keys()]
    .filter((at) => hasShapes && !counts[at].isRepeat)
    .sort((a, b) => (counts[b].areaKm2 ?? 0) - (counts[a].areaKm2 ?? 0));
  const busy = counts.filter(({ count }) => count > 0);
  return {
    id: nextViewId(),
    rows: counts.map(({ zone, ...numbers }) => ({ name: zone.name, bounds: zone.bounds, ...numbers })),
    bare,
    drawn,
    mesh: hasShapes ? shapeMesh(drawn.map((at) => polygonsOf(counts[at].zone))) : null,
    focus: hasShapes ? frameOfZones((busy.length > 0 ? busy : counts).map(({ zone }) => zone)) : null,
    notes,
  };
}

export function outlinesForPage({ zones }: ZoneSet): OutlinesView {
  return {
    id: nextViewId(),
    names: zones.map(({ name }) => name),
    mesh: shapeMesh(zones.map(polygonsOf)),
    focus: frameOfZones(zones),
  };
}
