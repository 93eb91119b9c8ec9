// The fields that choose the kind of places and, for zones, which number is mapped.

import type { Settings } from '../../../engine/base/options/table.ts';
import { placesAsked } from '../../../engine/grid/plan/request.ts';
import { hexagonWidth, RESOLUTIONS } from '../../../engine/grid/space/h3.ts';
import { formatLength } from '../../../engine/output/draw/wording.ts';
import { Segmented } from '../../parts/buttons.tsx';
import { SelectField } from '../../parts/fields.tsx';
import { changeSettings } from '../../state/analysis.ts';
import { get, set, useStore } from '../../state/store.ts';

type Kind = NonNullable<Settings['places']>;

/** Zones are called "My zones" here, because a view already has the label "Zones". */
const NAMES: Record<Kind, string> = { squares: 'Squares', hexagons: 'Hexagons', zones: 'My zones' };

/** Keeps the cell size between squares and hexagons, and clears the settings that belong to one kind of places. */
function choosePlaces(kind: Kind): void {
  const { settings, view } = get();
  changeSettings({
    places: kind === 'squares' ? undefined : kind,
    cell: kind === 'zones' ? undefined : settings.cell,
    ...{ hex: undefined, value: undefined, per: undefined },
  });
  if (view === 'zones') set({ view: 'spots' });
}

function HexagonSize() {
  const hex = useStore((state) => state.settings.hex);
  const inForce = useStore((state) => state.results.cells?.inForce.hex);
  const sized = (resolution: number) => `${formatLength(hexagonWidth(resolution))} across`;
  return (
    <SelectField
      name="hex"
      label="Hexagon size"
      isWide
      value={hex?.toString()}
      options={[
        ['', hex === undefined && inForce ? `Automatic: ${sized(Number(inForce))}` : 'Automatic'],
        ...RESOLUTIONS.toReversed().map((one): [string, string] => [String(one), `${sized(one)} (H3 ${one})`]),
      ]}
      onChange={(chosen) => changeSettings({ cell: undefined, hex: chosen === undefined ? chosen : Number(chosen) })}
    />
  );
}

function RateFields({ properties, hasEvents }: { properties: string[]; hasEvents: boolean }) {
  const { value, per } = useStore((state) => state.settings);
  const listed = (chosen?: string) =>
    [...new Set([...properties, ...(chosen && chosen !== 'area' ? [chosen] : [])])].map((name): [string, string] => [
      name,
      properties.includes(name) ? name : `${name} (not in these zones)`,
    ]);
  return (
    <>
      <SelectField
        name="value"
        label="Number to map"
        value={value}
        options={[['', hasEvents ? 'Events' : 'Choose…'], ...listed(value)]}
        onChange={(chosen) => changeSettings({ places: 'zones', value: chosen })}
      />
      <SelectField
        name="per"
        label="Divide by"
        value={per}
        options={[['', 'Nothing'], ['area', 'Area in km²'], ...listed(per).filter(([name]) => name !== 'area')]}
        onChange={(chosen) => changeSettings({ places: 'zones', per: chosen })}
      />
    </>
  );
}

export function PlacesField() {
  const { data, cells, zoneNumbers } = useStore((state) => state.results);
  const asked = useStore((state) => placesAsked(state.settings));
  if (!data && !zoneNumbers?.length) return null;
  const kind = asked ?? cells?.grid.kind ?? (data?.hasPoints || data?.isCounts ? 'squares' : 'zones');
  const isOffered: Record<Kind, unknown> = {
    squares: data?.hasPoints || data?.isCounts,
    hexagons: data?.hasPoints,
    zones: zoneNumbers,
  };
  const kinds = (['squares', 'hexagons', 'zones'] as const).filter((one) => isOffered[one] || one === kind);
  const hasRates = kind === 'zones' && zoneNumbers !== null;
  if (kinds.length < 2 && !hasRates) return null;
  return (
    <section aria-label="Places" className="places">
      {kinds.length > 1 && (
        <div className="row spread">
          <h2>Places</h2>
          <Segmented
            label="Kind of places"
            option="places"
            options={kinds.map((one) => [one, NAMES[one]])}
            value={kind}
            onChange={choosePlaces}
          />
        </div>
      )}
      {(kind === 'hexagons' || hasRates) && (
        <div className="fields">
          {kind === 'hexagons' && <HexagonSize />}
          {hasRates && <RateFields properties={zoneNumbers} hasEvents={data !== null} />}
        </div>
      )}
    </section>
  );
}
