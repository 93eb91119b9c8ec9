import { useCallback, useMemo } from 'react';
import { formatCount, plural } from '../../../engine/words.ts';
import type { ZonesView } from '../../../workers/session/types.ts';
import { Note } from '../../parts/Note.tsx';
import { goToZone, rankZones } from '../../state/navigate.ts';
import { useStore } from '../../state/store.ts';
import { RankedTable } from './RankedTable.tsx';

function ZoneTable({ zones }: { zones: ZonesView }) {
  const perArea = useStore((state) => state.perArea) && zones.mesh !== null;
  const selectedRow = useStore(({ selection }) => (selection?.kind === 'zone' ? selection.row : -1));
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
