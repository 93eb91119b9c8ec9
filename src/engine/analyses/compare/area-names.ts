// Names the areas of a comparison. Programs rely on these names, so the rule is kept simpler and steadier than that for
// spots.

import type { ZoneSet } from '../../base/shapes/zone.ts';
import type { Space } from '../../grid/space/space.ts';
import type { TallySpec } from '../../grid/tally/tally.ts';
import type { Events } from '../../sources/source.ts';
import { columnNames } from '../naming/column-names.ts';
import { evidenceOf } from '../naming/evidence.ts';
import { type Named, rounded, zoneNameAt } from '../naming/names.ts';
import { placeRegions } from '../regions/in-places.ts';
import type { FoundArea } from './areas.ts';

/**
 * Names each area by the commonest name among its events, or else by the zone at its peak, or else by the nearest town.
 */
export async function nameAreas(
  areas: (FoundArea & { events: number })[],
  space: Space,
  spec: TallySpec,
  { events, zones }: { events: Events; zones: ZoneSet | null },
): Promise<Named[]> {
  const regions = placeRegions(
    spec,
    space.size,
    areas.map(({ places }) => places),
  );
  const ofColumns = await columnNames(
    events,
    await evidenceOf(
      events,
      regions,
      areas.map((area) => area.events),
    ),
  );
  const named: Named[] = [];
  for (const [at, { peak, leader }] of areas.entries()) {
    const [lon, lat] = space.centre(peak).map(rounded);
    const { commonest } = ofColumns[at];
    const given = commonest ?? (spec.space.kind === 'zones' ? space.name(leader) : zoneNameAt(zones, lon, lat));
    const [name] = given ? [given] : await (await import('../../base/towns/index.ts')).nameByTown([[lon, lat]]);
    named.push({ name, namedBy: commonest ? 'column' : given ? 'zone' : 'town', lon, lat });
  }
  return named;
}
