import { useEffect, useId, useRef, useState } from 'react';
import type { Reading } from '../../../engine/input/crs/readings.ts';
import type { FileOptions } from '../../../project/project.ts';
import type { FileView } from '../../../session/types.ts';
import { newestOnly } from '../../state/newest.ts';
import { report, session, unlessCrashed } from '../../state/session.ts';
import { Locator } from './Locator.tsx';
import './readings.css';

interface Found {
  query: string;
  readings: Reading[];
}

function useReadings({ id, description }: FileView, query: string): Found | null {
  const [found, setFound] = useState<Found | null>(null);
  const latest = useRef(query);
  latest.current = query;
  const [search] = useState(() =>
    newestOnly(async () => {
      const asked = latest.current;
      try {
        setFound({ query: asked, readings: await unlessCrashed(session.readings(id, asked)) });
      } catch (error) {
        report(error);
      }
    }),
  );
  // The description changes with the columns.
  useEffect(() => void search(), [query, description, search]);
  return found;
}

function statusOf(found: Found | null, query: string): string {
  if (found?.query !== query) return 'Searching…';
  const isSearch = query.trim() !== '';
  if (found.readings.length === 0)
    return isSearch
      ? 'No system of that name or place fits these numbers. Try a larger town, the country, or other columns.'
      : 'Type where the data is from, to see the systems that put it there.';
  return isSearch
    ? 'Alike as they land, these may differ by 200 m. See which the publisher names.'
    : 'These readings fit. If none lands in the right place, type where the data is from.';
}

/** Every way to read the file's numbers as places, with where each would put them. A click takes one. */
export function Readings({ file, change }: { file: FileView; change(options: FileOptions): void }) {
  const id = useId();
  const isZones = file.role !== 'points';
  const inForce = isZones ? file.options.zonesCrs : file.options.crs;
  const [query, setQuery] = useState(file.state === 'problem' ? (inForce ?? '') : '');
  const [pointedAt, setPointedAt] = useState<Reading>();
  const found = useReadings(file, query);
  const readings = found?.readings ?? [];
  const taken = readings.find(
    ({ crs, swapsAxes }) => crs === inForce && swapsAxes === (file.options.swapAxes ?? false),
  );
  const shown = readings.find((reading) => reading === pointedAt) ?? taken ?? readings.at(0);
  const take = ({ crs, swapsAxes }: Reading) =>
    change(isZones ? { zonesCrs: crs } : { crs, swapAxes: swapsAxes || undefined });
  return (
    <section className="readings" aria-label="Readings that fit">
      <div className="field">
        <label htmlFor={id}>Find the system by place or name</label>
        <input
          id={id}
          type="search"
          spellCheck={false}
          autoComplete="off"
          placeholder="Madrid, Texas, UTM 33N, Lambert-93…"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      </div>
      <p className="quiet" role="status">
        {statusOf(found, query)}
      </p>
      {shown && (
        <div className="choices">
          <ul>
            {readings.map((reading) => (
              <li key={`${reading.crs} ${reading.swapsAxes}`}>
                <button
                  type="button"
                  className={reading === shown ? 'plain shown' : 'plain'}
                  aria-pressed={reading === taken}
                  onPointerEnter={() => setPointedAt(reading)}
                  onFocus={() => setPointedAt(reading)}
                  onClick={() => take(reading)}
                >
                  <strong>{reading.name}</strong>
                  <small>
                    {reading.near} · {reading.crs}
                    {reading.swapsAxes && ' · x and y exchanged'}
                  </small>
                </button>
              </li>
            ))}
          </ul>
          <Locator points={shown.points} near={shown.near} />
        </div>
      )}
    </section>
  );
}
