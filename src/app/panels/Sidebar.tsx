import { FolderPlus, Plus } from 'lucide-react';
import { pickFiles, pickFolder } from '../FileIntake.tsx';
import { IconButton } from '../parts/buttons.tsx';
import { shownView } from '../state/derived.ts';
import { useStore } from '../state/store.ts';
import { FileList } from './files/FileList.tsx';
import { RowReport } from './files/RowReport.tsx';
import { Checks } from './results/Checks.tsx';
import { Downloads } from './results/Downloads.tsx';
import { HotZones } from './results/HotZones.tsx';
import { TopCells } from './results/TopCells.tsx';
import { SettingsForm } from './settings/SettingsForm.tsx';

export function Sidebar() {
  const zonesLead = useStore(shownView) === 'zones';
  const isStale = useStore((state) => state.status !== 'idle');
  const tables = [<TopCells key="cells" />, <HotZones key="zones" />];
  return (
    <div className="card sidebar" data-covers="left">
      <header>
        <h1>
          <img src="icon.svg" alt="" /> Hotspot Explorer
        </h1>
        <button type="button" onClick={pickFiles}>
          <Plus /> Add files
        </button>
        <IconButton label="Add a folder" icon={FolderPlus} onClick={pickFolder} />
      </header>
      <div className="scroller">
        <section aria-label="Data">
          <FileList />
          <RowReport />
        </section>
        <SettingsForm />
        <div className="results" aria-busy={isStale}>
          <Checks />
          {zonesLead ? tables.toReversed() : tables}
        </div>
      </div>
      <Downloads />
    </div>
  );
}
