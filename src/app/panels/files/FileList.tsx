import { CircleAlert, FileCheck2, Grid3x3, MapPin, Route, Shapes, X } from 'lucide-react';
import { FEEDS } from '../../../engine/analyses/analysis.ts';
import { formatBytes, formatCount, plural } from '../../../engine/base/words.ts';
import { isZoneInput } from '../../../engine/input/course-layout.ts';
import { dataSetsOf, nameOfFiles, sharedFolder } from '../../../project/data-sets/sets.ts';
import type { FileView } from '../../../session/types.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { Note } from '../../parts/Note.tsx';
import { putToUse, removeFiles } from '../../state/files.ts';
import { set, useStore } from '../../state/store.ts';

const ICONS = { points: MapPin, zones: Shapes, answer: FileCheck2, counts: Grid3x3, backdrop: Route };
/** A Spark job's output may be thousands of files. */
const MOST_LISTED = 200;

/** The files of a data set that are no copies, or all of them if they are copies of files in another. */
function originalsOf(files: FileView[]): FileView[] {
  const originals = files.filter(({ copyOf }) => copyOf === null);
  return originals.length > 0 ? originals : files;
}

export const isCounted = ({ feeds }: FileView) => feeds.cells || feeds.zones || feeds.queries;

function statusOf(files: FileView[]): string {
  const [{ role, description, copyOf }] = files;
  const having = (state: FileView['state']) => files.filter((file) => file.state === state).length;
  const some = (count: number) => (count < files.length ? `${formatCount(count)} not read` : 'Not read');
  if (having('problem') > 0) return `${some(having('problem'))}: open it to see why`;
  if (having('paused') > 0) return 'Cancelled, not counted';
  if (having('spare') > 0) return 'Not in use: another file took its place';
  if (role !== 'points') return description;
  const feed = FEEDS.find((one) => files.some(({ feeds }) => feeds[one]));
  if (feed) return feed === 'cells' ? 'Points' : `Points, for the ${feed}`;
  return copyOf === null ? 'Points, not counted' : 'A copy, not counted';
}

function actionFor(files: FileView[]): string | null {
  if (files.some(({ state }) => state === 'paused')) return 'Read again';
  if (files.some(({ state }) => state === 'spare')) return 'Use';
  const isUsable = files.some(({ role, state, copyOf }) => role === 'points' && state === 'ready' && copyOf === null);
  return isUsable && !files.some(({ feeds, name }) => feeds.cells || isZoneInput(name)) ? 'Show' : null;
}

function Members({ files }: { files: FileView[] }) {
  const { length } = sharedFolder(files.map(({ name }) => name));
  return (
    <details className="members">
      <summary className="quiet">{plural(files.length, 'file')}</summary>
      <ul>
        {files.slice(0, MOST_LISTED).map((file) => (
          <li key={file.id} className={file.state}>
            <button
              type="button"
              className="plain file"
              title={file.name}
              onClick={() => set({ panel: { kind: 'file', id: file.id } })}
            >
              <span>
                <strong>{file.name.slice(length)}</strong>
                {statusOf([file]) !== statusOf(originalsOf(files)) && <small>{statusOf([file])}</small>}
              </span>
            </button>
            <IconButton label={`Remove ${file.name}`} icon={X} onClick={() => removeFiles([file])} />
          </li>
        ))}
      </ul>
      {files.length > MOST_LISTED && <p className="quiet">And {formatCount(files.length - MOST_LISTED)} more.</p>}
    </details>
  );
}

/** One line for a file, or for all the files of a data set. */
function FileLine({ files }: { files: FileView[] }) {
  const originals = originalsOf(files);
  const { id, role, state, synthetic } = originals.find((file) => file.state === 'problem') ?? originals[0];
  const isOpen = useStore(({ panel }) => panel?.kind === 'file' && files.some((file) => file.id === panel.id));
  const Icon = state === 'problem' ? CircleAlert : ICONS[role];
  const [name, action] = [nameOfFiles(originals), actionFor(originals)];
  const bytes = originals.reduce((sum, file) => sum + file.bytes, 0);
  return (
    <li className={state}>
      <button
        type="button"
        className="plain file"
        aria-expanded={isOpen}
        title="Show what was detected"
        onClick={() => set({ panel: isOpen ? null : { kind: 'file', id } })}
      >
        <Icon />
        <span>
          <strong>{name}</strong>
          <small>
            {statusOf(originals)} · {formatBytes(bytes)} {synthetic && <span className="tag">synthetic</span>}
          </small>
        </span>
      </button>
      {action && (
        <button
          type="button"
          className="small"
          aria-label={action === 'Show' ? `Show ${name}` : undefined}
          onClick={() => putToUse(files)}
        >
          {action}
        </button>
      )}
      <IconButton
        label={files.length > 1 ? `Remove all of ${name}` : `Remove ${name}`}
        icon={X}
        onClick={() => removeFiles(files)}
      />
      {files.length > 1 && <Members files={files} />}
    </li>
  );
}

function copyNote(files: FileView[]): string | null {
  const copies = files.filter((file) => file.copyOf !== null && !isCounted(file));
  if (copies.length === 0) return null;
  const [{ name, copyOf }] = copies;
  if (copies.length > 1)
    return `${plural(copies.length, 'file')} are copies of others, so their rows are counted once.`;
  return `${name}: ${name === copyOf ? 'it was added twice' : `this is a copy of ${copyOf}`}, so its rows are counted once.`;
}

export function FileList() {
  const files = useStore((state) => state.files);
  const copies = copyNote(files);
  return (
    <>
      <ul className="files" aria-label="Loaded files">
        {dataSetsOf(files).map((members) => (
          <FileLine key={members[0].id} files={members} />
        ))}
      </ul>
      {copies && <Note text={copies} />}
    </>
  );
}
