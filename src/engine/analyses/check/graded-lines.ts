// Writes the answer files in the formats that the course grades.

import { asText, csvLines, inGroups } from '../../output/csv.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import type { ZoneCount } from '../zones/hot-zones.ts';

/** `x,y,step` for squares, and `place,step` for hexagons and zones. */
export function cellKey({ space }: Pick<HotCells, 'space'>, cell: number): string {
  const { x, y, place } = space.key(cell % space.size);
  return `${place === undefined ? `${x},${y}` : csvLines([[place]]).trimEnd()},${Math.floor(cell / space.size) + 1}`;
}

export function* writeCellsAnswer(hot: HotCells, ranked: number[], isScored: boolean): Generator<string> {
  const line = (cell: number) => `${cellKey(hot, cell)}${isScored ? `,${hot.z[cell]}` : ''}\n`;
  for (const group of inGroups(ranked)) yield group.map(line).join('');
}

export const zoneKey = ({ zone }: ZoneCount) => zone.text ?? asText(zone.name);

/** Counts grouped by the rectangle's text: sorted by code unit, with empty zones dropped and repeats added up. */
export function zoneLines(counts: ZoneCount[]): [string, number][] {
  const totals = new Map<string, number>();
  for (const one of counts) if (one.count > 0) totals.set(zoneKey(one), (totals.get(zoneKey(one)) ?? 0) + one.count);
  return [...totals].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function writeZonesAnswer(counts: ZoneCount[]): string[] {
  return [zoneLines(counts).reduce((lines, [text, count]) => `${lines}"${text.replaceAll('"', '""')}",${count}\n`, '')];
}
