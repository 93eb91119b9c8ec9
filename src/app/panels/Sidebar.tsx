import { FolderPlus, Plus } from 'lucide-react';
import { pickFiles, pickFolder } from '../FileIntake.tsx';
import { IconButton } from '../parts/buttons.tsx';
import { feedShown, shownView, views } from '../state/derived.ts';
import { useStore } from '../state/store.ts';
import type { View } from '../views/view.ts';
import { FilterBar } from './choosing/FilterBar.tsx';
import { PartialWarning } from './files/CountedFiles.tsx';
import { FilesFold } from './files/FilesFold.tsx';
import { WhatCounts } from './files/WhatCounts.tsx';
import { Downloads } from './results/Downloads.tsx';
import { PlacesField } from './settings/PlacesField.tsx';
import { SettingsForm } from './settings/SettingsForm.tsx';

export function Sidebar() {
  const shown = useStore(shownView);
  const shownFeed = useStore(feedShown);
  const isStale = useStore((state) => state.status !== 'idle');
  // Someone who brings zones is likely to want them as the places, so that choice then comes out of the settings.
  const hasZones = useStore((state) => state.results.zoneNumbers !== null);
  const lead = (view: View) => (view.table?.isPinned ? 2 : Number(view === shown));
  const listed = shown?.table?.isAlone ? [shown] : views.filter(({ table }) => !table?.isAlone);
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
        <div className="partial">
          <PartialWarning feed={shownFeed} />
        </div>
        {listed.map(({ name, Finding }) => Finding && <Finding key={name} />)}
        <FilesFold />
        <SettingsForm />
        <section aria-label="Data">
          <WhatCounts />
          <FilterBar />
        </section>
        {hasZones && shown?.name !== 'sites' && <PlacesField />}
        <div className="results" aria-busy={isStale}>
          {listed.toSorted((a, b) => lead(b) - lead(a)).map(({ name, table }) => table && <table.Content key={name} />)}
        </div>
      </div>
      <Downloads />
    </div>
  );
}
