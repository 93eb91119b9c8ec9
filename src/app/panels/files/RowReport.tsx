import { useState } from 'react';
import { excerpt, formatCount, plural } from '../../../engine/base/words.ts';
import type { Example } from '../../../engine/events/summary.ts';
import type { LeftOutReason } from '../../../engine/grid/tally/tally.ts';
import { noteLine, type RowNote } from '../../../engine/output/notes.ts';
import { Note } from '../../parts/Note.tsx';
import { session, task } from '../../state/session.ts';
import { useStore } from '../../state/store.ts';

/** Examples of rows left out of cells take a second look at a file, so they are fetched when asked for. */
function RowNoteLine({ note }: { note: RowNote & { reason?: LeftOutReason } }) {
  const [found, setFound] = useState<Example[]>();
  const examples = note.reason ? found : note.examples;
  const onOpen = async () =>
    note.reason && !found && setFound(await task('Finding examples', session.examples(note.reason)));
  return (
    <details onToggle={({ currentTarget }) => currentTarget.open && onOpen()}>
      <summary>{noteLine(note)}</summary>
      {examples?.length === 0 && <p className="quiet">Counts keep no example lines.</p>}
      {examples?.map(({ file, line, text }) => (
        <p key={`${file} ${line}`} className="example">
          <span className="quiet">
            {file}, line {formatCount(line)}
          </span>
          <code>{excerpt(text)}</code>
        </p>
      ))}
    </details>
  );
}

export function RowReport() {
  const { data, cells } = useStore((state) => state.results);
  if (!data) return null;
  return (
    <div className="rows">
      <p>
        <strong>{plural(data.rows, 'row')}</strong> read
        {data.points < data.rows && `, ${plural(data.points, 'point')}`}
      </p>
      {data.notes.map((note) => (
        <RowNoteLine key={note.label} note={note} />
      ))}
      {cells?.leftOut.map((note) => (
        <RowNoteLine key={`${cells.id} ${note.label}`} note={note} />
      ))}
      {data.rereads && (
        <Note text="There are too many points to keep in memory, so a new setting reads the files again and takes as long as loading did." />
      )}
    </div>
  );
}
