import { useEffect, useState } from 'react';
import { formatCount, formatShare } from '../../../engine/base/words.ts';
import { report, session } from '../../state/session.ts';

/** The commonest values of each column that has few. Where that takes seconds, it waits for a click. */
export function CommonValues({ count, isSlow }: { count: number; isSlow: boolean }) {
  const [isWanted, setIsWanted] = useState(!isSlow);
  const [found, setFound] = useState<Awaited<ReturnType<typeof session.valuesBehind>>>(null);
  useEffect(() => void (isWanted && session.valuesBehind().then(setFound, report)), [isWanted]);
  if (!isWanted)
    return (
      <button type="button" className="link" onClick={() => setIsWanted(true)}>
        Sum them up by column
      </button>
    );
  if (!found) return <p className="quiet">Summing them up…</p>;
  const { among, columns } = found;
  return (
    <>
      {among < count && columns.length > 0 && <p className="quiet">Among the first {formatCount(among)} rows:</p>}
      <div className="common-values">
        {columns.map(({ column, values, others }, at) => (
          <figure key={at}>
            <figcaption>
              <h3>{column}</h3>
            </figcaption>
            <ul>
              {values.map(({ text, count: rows }) => (
                <li
                  key={text}
                  title={`${text || 'Empty'}: ${formatShare(rows / among)}`}
                  style={{ backgroundSize: `${(100 * rows) / among}% 100%` }}
                >
                  <bdi className={text ? undefined : 'quiet'}>{text || 'empty'}</bdi>
                  <span className="number">{formatCount(rows)}</span>
                </li>
              ))}
              {others > 0 && (
                <li className="quiet">
                  <span>others</span>
                  <span className="number">{formatCount(others)}</span>
                </li>
              )}
            </ul>
          </figure>
        ))}
      </div>
    </>
  );
}
