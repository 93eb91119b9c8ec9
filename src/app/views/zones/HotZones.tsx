import { useMemo } from 'react';
import type { ZonesView } from '../../../engine/analyses/zones/page.ts';
import { formatCount, plural } from '../../../engine/base/words.ts';
import { CountedFiles } from '../../panels/files/CountedFiles.tsx';
import { type Column, RankedTable } from '../../panels/results/RankedTable.tsx';
import { Note } from '../../parts/Note.tsx';
import { selected } from '../../state/derived.ts';
import { useStore } from '../../state/store.ts';
import { goToZone, rankZones } from './choose.ts';

function columnsOf({ rows }: ZonesView, perArea: boolean): Column<number>[] {
  const named = ({ name, listed, isRepeat }: (typeof rows)[number]) => (
    <>
      {listed > 1 && <span className="tag">{isRepeat ? 'repeat' : `listed ×${listed}`}</span>} {name}
    </>
  );
  const density = (perKm2: number | null) => (perKm2 === null ? 'no area' : formatCount(Number(perKm2.toPrecision(3))));
  return [
    {
      name: 'Zone',
      className: 'name zone',
      cell: (row) => named(rows[row]),
      title: (row) => rows[row].name,
      value: (row) => rows[row].name,
    },
    {
      name: 'Count',
      className: 'number',
      cell: (row) => formatCount(rows[row].count),
      value: (row) => rows[row].count,
    },
    ...(perArea
      ? [
          {
            name: 'Per km²',
            className: 'number',
            cell: (row: number) => density(rows[row].perKm2),
            value: (row: number) => rows[row].perKm2 ?? -1,
          },
        ]
      : []),
  ];
}

function ZoneTable({ zones }: { zones: ZonesView }) {
  const perArea = useStore((state) => state.perArea) && zones.mesh !== null;
  const ranked = useMemo(() => rankZones(zones, perArea), [zones, perArea]);
  const at = ranked.indexOf(useStore((state) => selected(state, 'zones') ?? -1));
  const columns = useMemo(() => columnsOf(zones, perArea), [zones, perArea]);
  return (
    <RankedTable label="Hot zones" list="zones" items={ranked} columns={columns} selected={at} onChoose={goToZone} />
  );
}

export function HotZones() {
  const { data, cells, zones, whyNoZones, zoneNumbers } = useStore((state) => state.results);
  const hasZoneFile = useStore(({ files }) => files.some(({ role, state }) => role === 'zones' && state === 'ready'));
  const hasPointFile = useStore(({ files }) => files.some(({ role, state }) => role === 'points' && state === 'ready'));
  if (!data)
    return hasZoneFile && !hasPointFile && !cells ? (
      <section>
        <Note
          text={`The zones are ready. Add a file of points to count in them${zoneNumbers?.length ? ', or choose one of their numbers above' : ''}.`}
        />
      </section>
    ) : null;
  return (
    <section>
      <div className="row spread">
        <h2>Hot zones</h2>
        {zones && <span className="quiet">{plural(zones.rows.length, 'zone')}, whole period</span>}
      </div>
      {(zones || whyNoZones) && <CountedFiles feed="zones" />}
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
