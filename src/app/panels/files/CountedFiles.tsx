import type { Feed } from '../../../engine/analyses/analysis.ts';
import { listSome } from '../../../engine/base/words.ts';
import { dataSetsOf, nameOfFiles, sharedFolder } from '../../../project/data-sets/sets.ts';
import type { FileView } from '../../../session/types.ts';
import { Note } from '../../parts/Note.tsx';
import { switchFiles } from '../../state/files.ts';
import { useStore } from '../../state/store.ts';

const MOST_UNFOLDED = 3;
const MOST_LISTED = 200;

interface SwitchProps {
  files: FileView[];
  feed: Feed;
  label: string;
  isMember?: boolean;
}

function Switch({ files, feed, label, isMember }: SwitchProps) {
  const on = files.filter(({ feeds }) => feeds[feed]).length;
  return (
    <label className={isMember ? 'check member' : 'check'} title={label}>
      <input
        type="checkbox"
        checked={on === files.length}
        ref={(box) => void (box && Object.assign(box, { indeterminate: on > 0 && on < files.length }))}
        onChange={() => switchFiles(files, feed, on < files.length)}
      />
      <span>{label}</span>
    </label>
  );
}

/** A switch for the data set, and one for each of its files. */
function Switches({ members, feed }: { members: FileView[]; feed: Feed }) {
  const originals = members.filter(({ copyOf }) => copyOf === null);
  const { length } = originals.length > 1 ? sharedFolder(members.map(({ name }) => name)) : '';
  return (
    <>
      {originals.length > 2 && <Switch files={originals} feed={feed} label={`All of ${nameOfFiles(originals)}`} />}
      {members.slice(0, MOST_LISTED).map((file) => (
        <Switch
          key={file.id}
          files={[file]}
          feed={feed}
          label={
            (originals.length > 2 ? file.name.slice(length) : file.name) + (file.copyOf === null ? '' : ' (a copy)')
          }
          isMember={originals.length > 2}
        />
      ))}
    </>
  );
}

export function PartialWarning({ feed }: { feed: Feed }) {
  const partial = useStore((state) => state.results.partial[feed]);
  return partial.map((text) => <Note key={text} text={text} isWarning />);
}

/** Names the data set that a result counts. Where there are several files, each can be switched on or off for it. */
export function CountedFiles({ feed }: { feed: Feed }) {
  const files = useStore((state) => state.files).filter(
    ({ role, state }) => state === 'ready' && (role === 'points' || role === 'counts'),
  );
  const isOfValues = useStore((state) => Boolean(state.results.cells?.grid.value));
  if (files.length === 0 || (isOfValues && feed === 'cells')) return null;
  const counted = dataSetsOf(files.filter(({ feeds }) => feeds[feed])).map(nameOfFiles);
  if (files.length === 1 && counted.length === 1) return <p className="quiet counted">Counts {counted[0]}</p>;
  const switches = (
    <fieldset className="counted" aria-label={`Files counted in the ${feed}`}>
      {dataSetsOf(files).map((members) => (
        <Switches key={members[0].id} members={members} feed={feed} />
      ))}
    </fieldset>
  );
  if (files.length <= MOST_UNFOLDED) return switches;
  return (
    <details>
      <summary className="quiet counted">Counts {listSome(counted, 2, 60) || 'no file'}</summary>
      {switches}
    </details>
  );
}
