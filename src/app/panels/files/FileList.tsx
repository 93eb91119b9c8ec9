import { CircleAlert, FileCheck2, Grid3x3, MapPin, Shapes, X } from 'lucide-react';
import { formatBytes } from '../../../engine/base/words.ts';
import type { FileView } from '../../../session/types.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { putToUse, removeFile } from '../../state/analysis.ts';
import { set, useStore } from '../../state/store.ts';

const ICONS = { points: MapPin, zones: Shapes, answer: FileCheck2, counts: Grid3x3 };

function statusOf({ role, state, description }: FileView): string {
  if (state === 'problem') return 'Not read: open it to see why';
  if (state === 'paused') return 'Cancelled, not counted';
  if (state === 'spare') return 'Not in use: a later file took its place';
  return role === 'points' ? 'Points' : description;
}

function FileLine({ file }: { file: FileView }) {
  const { id, name, role, state, bytes, synthetic } = file;
  const isOpen = useStore(({ panel }) => panel?.kind === 'file' && panel.id === id);
  const Icon = state === 'problem' ? CircleAlert : ICONS[role];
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
            {statusOf(file)} · {formatBytes(bytes)} {synthetic && <span className="tag">synthetic</span>}
          </small>
        </span>
      </button>
      {(state === 'paused' || state === 'spare') && (
        <button type="button" className="small" onClick={() => putToUse(id)}>
          {state === 'paused' ? 'Read again' : 'Use'}
        </button>
      )}
      <IconButton label={`Remove ${name}`} icon={X} onClick={() => removeFile(id)} />
    </li>
  );
}

export function FileList() {
  const files = useStore((state) => state.files);
  return (
    <ul className="files" aria-label="Loaded files">
      {files.map((file) => (
        <FileLine key={file.id} file={file} />
      ))}
    </ul>
  );
}
