import { Download, Pencil } from 'lucide-react';
import { formatCount, plural } from '../../../engine/base/words.ts';
import { LiveField, SelectField } from '../../parts/fields.tsx';
import { editQuery, runQuery } from '../../state/queries.ts';
import { download } from '../../state/save.ts';
import { type QueryForm, type State, set, useStore } from '../../state/store.ts';
import { CountedFiles, PartialWarning } from '../files/CountedFiles.tsx';
import { Frame } from './Frame.tsx';

const QUERIES: Record<QueryForm['kind'], { name: string; meaning: string; noun: string }> = {
  range: { name: 'Range query', meaning: 'Counts the points in a rectangle, its boundary included.', noun: 'point' },
  distance: { name: 'Distance query', meaning: 'Counts the points within a distance of one point.', noun: 'point' },
  rangeJoin: {
    name: 'Range join',
    meaning: 'Counts the pairs of a zone and a point in it, for the loaded zone file.',
    noun: 'pair',
  },
  distanceJoin: {
    name: 'Distance join',
    meaning: 'Counts the ordered pairs of points within a distance, a point with itself included.',
    noun: 'pair',
  },
};

function SideField({ label, side }: { label: string; side: 'left' | 'right' }) {
  const files = useStore((state) => state.files).filter(({ role, state }) => role === 'points' && state === 'ready');
  const id = useStore((state) => state.queryForm[side]);
  return (
    <SelectField
      label={label}
      value={id?.toString()}
      options={[['', 'The files above'], ...files.map((file): [string, string] => [String(file.id), file.name])]}
      onChange={(chosen) => editQuery({ [side]: chosen === undefined ? null : Number(chosen) })}
    />
  );
}

function Matches({ count, positions, request }: NonNullable<State['matches']>) {
  const drawn = positions.length / 2;
  return (
    <div className="matches" role="status">
      <strong>{plural(count, QUERIES[request.kind].noun)}</strong>
      <span className="quiet">
        Counted over all the data{drawn > 0 && drawn < count && `. The map shows a sample of ${formatCount(drawn)}`}.
      </span>
      <button type="button" disabled={count === 0} onClick={() => download({ kind: 'matches', query: request })}>
        <Download /> Save the rows
      </button>
    </div>
  );
}

export function Queries() {
  const { kind, rectangle, point, within } = useStore((state) => state.queryForm);
  const matches = useStore((state) => state.matches);
  const isBusy = useStore((state) => state.status !== 'idle' || state.tasks.length > 0);
  const hasMap = useStore((state) => state.map !== null);
  const drawing = useStore((state) => state.drawing);
  const shape = kind === 'range' ? 'rectangle' : kind === 'distance' ? 'circle' : null;
  const feed = kind === 'rangeJoin' ? 'zones' : 'queries';
  const kinds = Object.keys(QUERIES) as QueryForm['kind'][];
  return (
    <Frame label="Queries" title="Queries" isForm>
      <form
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          runQuery();
        }}
      >
        <SelectField
          isWide
          label="Kind of query"
          value={kind}
          options={kinds.map((one) => [one, QUERIES[one].name])}
          onChange={(other = 'range') => {
            set({ drawing: null });
            editQuery({ kind: other });
          }}
        />
        <p className="quiet wide">{QUERIES[kind].meaning}</p>
        <div className="wide">
          <CountedFiles feed={feed} />
          <PartialWarning feed={feed} />
        </div>
        {kind === 'range' && (
          <LiveField
            label="Rectangle: x1, y1, x2, y2"
            value={rectangle}
            placeholder="-74.01,40.74,-73.97,40.77"
            onChange={(text) => editQuery({ rectangle: text })}
          />
        )}
        {kind === 'distance' && (
          <LiveField
            label="Point: longitude, latitude"
            value={point}
            placeholder="-73.985,40.758"
            onChange={(text) => editQuery({ point: text })}
          />
        )}
        {kind === 'distanceJoin' && (
          <>
            <SideField label="First points" side="left" />
            <SideField label="Second points" side="right" />
          </>
        )}
        {kind.startsWith('distance') && (
          <LiveField
            label="Within: degrees, or a length with a unit"
            value={within}
            placeholder="0.01, 500m or 1mi"
            onChange={(text) => editQuery({ within: text })}
          />
        )}
        <div className="row wide">
          <button type="submit" className="primary" disabled={isBusy}>
            Count
          </button>
          {shape && (
            <button
              type="button"
              disabled={!hasMap}
              aria-pressed={drawing === shape}
              onClick={() => set({ drawing: drawing === shape ? null : shape })}
            >
              <Pencil /> Draw on the map
            </button>
          )}
        </div>
      </form>
      {matches && <Matches {...matches} />}
    </Frame>
  );
}
