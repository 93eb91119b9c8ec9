import type { Feed } from '../../../engine/analyses/analysis.ts';
import { listSome } from '../../../engine/base/words.ts';
import { switchFile } from '../../state/analysis.ts';
import { useStore } from '../../state/store.ts';

const MOST_UNFOLDED = 4;

/** Names the files that a result counts. Where there are several, each can be switched off for it. */
export function CountedFiles({ feed }: { feed: Feed }) {
  const files = useStore((state) => state.files).filter(
    ({ role, state }) => state === 'ready' && (role === 'points' || role === 'counts'),
  );
  const isOfValues = useStore((state) => Boolean(state.results.cells?.grid.value));
  const counted = files.filter(({ feeds }) => feeds[feed]).map(({ name }) => name);
  if (files.length === 0 || (isOfValues && feed === 'cells')) return null;
  if (files.length === 1 && counted.length === 1) return <p className="quiet counted">Counts {counted[0]}</p>;
  const switches = (
    <fieldset className="counted" aria-label={`Files counted in the ${feed}`}>
      {files.map(({ id, name, feeds }) => (
        <label key={id} className="check" title={name}>
          <input type="checkbox" checked={feeds[feed]} onChange={() => switchFile(id, feed, !feeds[feed])} />
          <span>{name}</span>
        </label>
      ))}
    </fieldset>
  );
  if (files.length <= MOST_UNFOLDED) return switches;
  return (
    <details>
      <summary className="quiet counted">Counts {listSome(counted, 2) || 'no file'}</summary>
      {switches}
    </details>
  );
}
