import { Download } from 'lucide-react';
import { useState } from 'react';
import { LiveField } from '../../parts/fields.tsx';
import { download } from '../../state/save.ts';
import { set, useStore } from '../../state/store.ts';
import { Frame } from './Frame.tsx';

export function SparkJob() {
  const [input, setInput] = useState('');
  const [output, setOutput] = useState('');
  const [withZones, setWithZones] = useState(true);
  const hasZones = useStore((state) => state.results.zones !== null);
  const isStale = useStore((state) => state.status !== 'idle');
  return (
    <Frame label="Spark job" title="Count on Spark" isForm>
      <p className="quiet">
        For data too large to bring here. The job reads files laid out like the loaded ones, on the current grid, and
        writes a small folder of counts.
      </p>
      <form
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          set({ errors: [] });
          download({ kind: 'spark', input, output, withZones });
        }}
      >
        <LiveField
          label="Where Spark finds the data"
          value={input}
          placeholder="s3a://bucket/trips/*.csv"
          onChange={setInput}
        />
        <LiveField
          label="Folder for the counts (it is replaced)"
          value={output}
          placeholder="s3a://bucket/trip-counts"
          onChange={setOutput}
        />
        {hasZones && (
          <label className="check wide">
            <input type="checkbox" checked={withZones} onChange={({ target }) => setWithZones(target.checked)} />
            Count the zones too
          </label>
        )}
        <div className="row wide">
          <button type="submit" className="primary" disabled={isStale}>
            <Download /> Save the .sql file
          </button>
        </div>
      </form>
      <p className="quiet">
        Run <code>spark-sql -f hotspot-job.sql</code>, then drop the counts folder on this page.
      </p>
    </Frame>
  );
}
