import { FileUp, Lock } from 'lucide-react';
import { pickFiles, pickFolder } from '../FileIntake.tsx';
import { addSample } from '../state/analysis.ts';
import { useStore } from '../state/store.ts';

export function Welcome() {
  const isWorking = useStore((state) => state.status === 'working');
  return (
    <section className="card welcome" aria-label="Start">
      <h1>
        <img src="icon.svg" alt="" /> Hotspot Explorer
      </h1>
      <p className="lead">
        Find where and when events cluster: hot zones and space-time hot cells for millions of points, right in this
        tab.
      </p>
      <div className="drop-target">
        <FileUp />
        <strong>Drop your files anywhere</strong>
        <span className="quiet">
          Events, and zones if you have them: CSV, Excel, Parquet, JSON, GeoJSON, shapefile, GeoPackage, KML or GPX
        </span>
        <div className="row">
          <button type="button" className="primary" onClick={pickFiles}>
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
        <Lock /> Nothing is uploaded. Your files stay on this computer.
      </p>
    </section>
  );
}
