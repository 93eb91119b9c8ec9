import { FileIntake } from './FileIntake.tsx';
import { DetailPanel } from './panels/detail/DetailPanel.tsx';
import { Sidebar } from './panels/Sidebar.tsx';
import { Legend } from './stage/Legend.tsx';
import { MapFrame } from './stage/MapFrame.tsx';
import { Messages } from './stage/Messages.tsx';
import { TimeBar } from './stage/TimeBar.tsx';
import { Toolbar } from './stage/Toolbar.tsx';
import { Welcome } from './stage/Welcome.tsx';
import { useStore } from './state/store.ts';

export function App() {
  const isEmpty = useStore((state) => state.files.length === 0);
  return (
    <main className="app" data-empty={isEmpty}>
      <FileIntake />
      {isEmpty ? <Welcome /> : <Sidebar />}
      <div className="stage">
        <Toolbar />
        <Messages />
        <DetailPanel />
        <Legend />
        <TimeBar />
      </div>
      <MapFrame />
    </main>
  );
}
