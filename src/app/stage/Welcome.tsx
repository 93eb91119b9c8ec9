import { FileUp, Lock } from 'lucide-react';
import { useRef } from 'react';
import { listSome } from '../../engine/base/words.ts';
import { pickFiles, pickFolder } from '../FileIntake.tsx';
import { awaitedHandles, isLastProjectOpen } from '../memory/last-project.ts';
import { addSample } from '../state/files.ts';
import { useStore } from '../state/store.ts';
import { ForgetButton, LastProject, namesOf, ReopenButton } from './LastProject.tsx';

export function Welcome() {
  const isWorking = useStore((state) => state.status === 'working');
  const linked = useStore((state) => state.linkedFiles);
  const isResumed = useStore(isLastProjectOpen);
  const canReopen = useStore((state) => awaitedHandles(state).length > 0);
  const worksOffline = useStore((state) => state.worksOffline);
  const chooser = useRef<HTMLButtonElement>(null);
  const focusChooser = () => chooser.current?.focus();
  const names = namesOf(linked);
  return (
    <section className="card welcome" aria-label="Start">
      <h1>
        <img src="icon.svg" alt="" /> Hotspot Explorer
      </h1>
      <p className="lead">
        Find where and when events cluster: hot zones and space-time hot cells for millions of points, right in this
        tab.
      </p>
      <LastProject onGone={focusChooser} />
      <div className="drop-target">
        <FileUp />
        {names.length > 0 ? (
          <>
            <strong role="status">
              {isResumed ? 'Your last project' : 'This link'} is waiting for {listSome(names, 3, 80)}
            </strong>
            <span className="quiet">
              {isResumed ? 'Its settings were kept, and none of its rows.' : 'A link holds settings and no data.'} Drop{' '}
              {names.length > 1 ? 'those files' : 'that file'} anywhere, or others to use the same settings.
            </span>
          </>
        ) : (
          <>
            <strong>Drop your files anywhere</strong>
            <span className="quiet">
              Events, and zones if you have them: CSV, Excel, Parquet, JSON, GeoJSON, shapefile, GeoPackage, KML or GPX
            </span>
          </>
        )}
        <div className="row">
          {canReopen && <ReopenButton />}
          <button ref={chooser} type="button" className={canReopen ? undefined : 'primary'} onClick={pickFiles}>
            Choose files
          </button>
          <button type="button" onClick={pickFolder}>
            Choose a folder
          </button>
        </div>
      </div>
      <div className="row spread">
        <span className="quiet">No data? Use a synthetic month of New York taxi trips.</span>
        <button type="button" disabled={isWorking} onClick={addSample}>
          Try a sample
        </button>
      </div>
      <p className="quiet promise">
        <Lock /> Nothing is uploaded. Your files stay on this computer.{worksOffline && ' Works offline.'}
      </p>
      <ForgetButton onGone={focusChooser} />
    </section>
  );
}
