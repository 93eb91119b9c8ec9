import { useCallback, useMemo } from 'react';
import { formatCount, plural } from '../../../engine/words.ts';
import type { ZonesView } from '../../../workers/session/types.ts';
import { RankedTable } from '../../panels/results/RankedTable.tsx';
import { Note } from '../../parts/Note.tsx';
import { selected } from '../../state/derived.ts';
import { reveal, select } from '../../state/navigate.ts';
import { get, set, useStore } from '../../state/store.ts';

export function goToZone(row: number): void {
  const { zones } = get().results;
  set({ view: 'zones' });
  select({ kind: 'zones', id: row });
  if (zones?.mesh) reveal(zones.rows[row].bounds);
}

/** The rows of the zones, highest first. */
export function rankZones({ rows }: ZonesView, perArea: boolean): number[] {
  const measure = (row: number) => (perArea ? (rows[row].perKm2 ?? 0) : rows[row].count);
  return [...rows.keys()].sort((a, b) => measure(b) - measure(a));
}

function ZoneTable({ zones }: { zones: ZonesView }) {
  const perArea = useStore((state) => state.perArea) && zones.mesh !== null;
  const selectedRow = useStore((state) => selected(state, 'zones') ?? -1);
  const ranked = useMemo(() => rankZones(zones, perArea), [zones, perArea]);
  const cellsOf = useCallback(
    (at: number) => {
      const { name, count, perKm2, listed, isRepeat } = zones.rows[ranked[at]];
      return (
        <>
          <td className="name zone" title={name}>
            {listed > 1 && <span className="tag">{isRepeat ? 'repeat' : `listed ×${listed}`}</span>} {name}
          </td>
          <td className="number">{formatCount(count)}</td>
          {perArea && (
            <td className="number">{perKm2 === null ? 'no area' : formatCount(Number(perKm2.toPrecision(3)))}</td>
          )}
        </>
      );
    },
    [zones, ranked, perArea],
  );
  const onChoose = useCallback((at: number) => goToZone(ranked[at]), [ranked]);
  const density: [string, string][] = perArea ? [['Per km²', 'number']] : [];
  return (
    <RankedTable
      label="Hot zones"
      list="zones"
      headers={[['Zone'], ['Count', 'number'], ...density]}
      length={ranked.length}
      selected={ranked.indexOf(selectedRow)}
      cellsOf={cellsOf}
      onChoose={onChoose}
    />
  );
}

export function HotZones() {
  const { data, zones, whyNoZones } = useStore((state) => state.results);
  const hasZoneFile = useStore(({ files }) => files.some(({ role, state }) => role === 'zones' && state === 'ready'));
  if (!data)
    return hasZoneFile ? (
      <section>
        <Note text="The zones are ready. Add a file of points to count in them." />
      </section>
    ) : null;
  return (
    <section>
      <div className="row spread">
        <h2>Hot zones</h2>
        {zones && <span className="quiet">{plural(zones.rows.length, 'zone')}, whole period</span>}
      </div>
      {!zones &&
        (whyNoZones ? (
          <Note text={whyNoZones} />
        ) : (
          <p className="quiet">Add a file of rectangles or polygons to count the points in each.</p>
        ))}
      {zones?.notes.map((text) => (
        <Note key={text} text={text} />
      ))}
      {zones && <ZoneTable zones={zones} />}
    </section>
  );
}
