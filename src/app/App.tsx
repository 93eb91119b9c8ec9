import { FileIntake } from './FileIntake.tsx';
import { MapFrame } from './stage/MapFrame.tsx';
import { Messages } from './stage/Messages.tsx';
import { Toolbar } from './stage/Toolbar.tsx';
import { Welcome } from './stage/Welcome.tsx';
import { useStore } from './state/store.ts';
import type * as Workbench from './workbench.ts';

export function App({ workbench }: { workbench?: typeof Workbench }) {
  const isEmpty = useStore((state) => state.files.length === 0);
  return (
    <main className="app" data-empty={isEmpty}>
      <FileIntake />
      {isEmpty || !workbench ? <Welcome /> : <workbench.Sidebar />}
      <div className="stage">
        <Toolbar />
        <Messages />
        {workbench && (
          <>
            <workbench.DetailPanel />
            <workbench.Legend />
            <workbench.TimeBar />
          </>
        )}
      </div>
      <MapFrame>{workbench && <workbench.Provisional />}</MapFrame>
    </main>
  );
}
