// A table of any number of rows. It holds only those that are in sight, and asks the worker for others.
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState } from 'react';
import { formatCount } from '../../../engine/base/words.ts';
import { newestOnly } from '../../state/newest.ts';
import { report, session } from '../../state/session.ts';

const ROW_HEIGHT = 27;
const FETCHED = 100;
/** Browsers cannot make an element much taller than this many rows. */
const MOST_ROWS = 500_000;
const MOST_COLUMNS = 200;

export function EventTable({ count, columns }: { count: number; columns: string[] }) {
  const box = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: Math.min(count, MOST_ROWS),
    getScrollElement: () => box.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const items = list.getVirtualItems();
  const from = Math.floor((items.at(0)?.index ?? 0) / FETCHED) * FETCHED;
  const [held, setHeld] = useState({ from: 0, rows: [] as string[][] });
  const wanted = useRef(from);
  wanted.current = from;
  const [fetchRows] = useState(() =>
    newestOnly(async () => {
      const first = wanted.current;
      const rows = await session.rowsBehind(first, first + 2 * FETCHED).catch(report);
      if (rows) setHeld({ from: first, rows });
    }),
  );
  useEffect(() => void fetchRows(), [from, fetchRows]);
  const shown = [...columns.keys()].slice(0, MOST_COLUMNS);
  const spacer = (height: number) => height > 0 && <tr style={{ height }} className="spacer" />;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div ref={box} className="table-box" tabIndex={0} data-scrolls>
        <table aria-label="Events" aria-rowcount={count + 1}>
          <thead>
            <tr aria-rowindex={1}>
              {shown.map((at) => (
                <th key={at} scope="col">
                  {columns[at] || `column ${at}`}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {spacer(items.at(0)?.start ?? 0)}
            {items.map(({ index }) => (
              <tr key={index} aria-rowindex={index + 2}>
                {shown.map((at) => (
                  <td key={at}>{held.rows[index - held.from]?.[at] ?? '…'}</td>
                ))}
              </tr>
            ))}
            {spacer(list.getTotalSize() - (items.at(-1)?.end ?? 0))}
          </tbody>
        </table>
      </div>
      {count > MOST_ROWS && (
        <p className="quiet">The table ends after {formatCount(MOST_ROWS)} rows. The saved file has all.</p>
      )}
    </>
  );
}
