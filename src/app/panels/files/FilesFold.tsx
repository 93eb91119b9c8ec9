// The loaded files and what was read from them. It folds to one line once nothing about them needs a look.
import { useState } from 'react';
import { formatCount, listSome, plural } from '../../../engine/base/words.ts';
import { dataSetsOf, nameOfFiles } from '../../../project/data-sets/sets.ts';
import type { FileView } from '../../../session/types.ts';
import { useStore } from '../../state/store.ts';
import { FileList, isCounted } from './FileList.tsx';
import { RowReport } from './RowReport.tsx';

const needsLook = (file: FileView) => file.state !== 'ready' || (file.role === 'points' && !isCounted(file));

export function FilesFold() {
  const files = useStore((state) => state.files);
  const { data, cells } = useStore((state) => state.results);
  const hasSeveralSets = dataSetsOf(files.filter(({ role }) => role === 'points')).length > 1;
  const wantsOpen = !data || hasSeveralSets || files.some(needsLook);
  // The user's click holds until the files give a new reason to open or to fold.
  const [clicked, setClicked] = useState<{ against: boolean } | null>(null);
  const isOpen = wantsOpen !== (clicked?.against === wantsOpen);
  const leftOut = [...(data?.notes ?? []), ...(cells?.leftOut ?? [])].length > 0;
  const names = listSome(dataSetsOf(files).map(nameOfFiles), 3, 60);
  return (
    <details className="settings files-fold" open={isOpen}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button already. */}
      <summary
        onClick={(event) => {
          event.preventDefault();
          setClicked(isOpen === wantsOpen ? { against: wantsOpen } : null);
        }}
      >
        <h2>Files</h2>
        <span className="quiet" title={names}>
          {!isOpen && names}
        </span>
        {!isOpen && files.some(({ synthetic }) => synthetic) && <span className="tag">synthetic</span>}
        {!isOpen && data && (
          <small className="quiet">
            {plural(data.rows, 'row')}
            {data.points < data.rows ? `, ${formatCount(data.rows - data.points)} not used` : leftOut && ', with notes'}
          </small>
        )}
      </summary>
      <div className="folded">
        <FileList />
        <RowReport />
      </div>
    </details>
  );
}
