import { ArrowLeftRight } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { worded } from '../../../engine/base/options/mention.ts';
import { formatCount } from '../../../engine/base/words.ts';
import { columnNumber } from '../../../engine/input/detect/names.ts';
import { capitalised } from '../../../engine/output/draw/wording.ts';
import type { FileOptions } from '../../../project/project.ts';
import type { FileView } from '../../../session/types.ts';
import { SelectField } from '../../parts/fields.tsx';
import { Note } from '../../parts/Note.tsx';
import { OptionFields } from '../../parts/OptionFields.tsx';
import { configureFile } from '../../state/files.ts';
import { useStore } from '../../state/store.ts';
import { Frame } from '../detail/Frame.tsx';
import { Preview } from './Preview.tsx';

const Readings = lazy(async () => ({ default: (await import('./Readings.tsx')).Readings }));

const MOST_TIME_COLUMNS = 6;
const TIME_ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')];

interface Props {
  file: FileView;
  change(options: FileOptions): void;
}

function PointFields({ file: { options, used, preview, state }, change }: Props) {
  const names = preview?.columns ?? [];
  // A name holds for every file of a data set, wherever its column is. A number is used where the name cannot be.
  const refer = (at: number | null) => {
    if (at === null || at < 0) return undefined;
    return /^$|[,…]|^none$/i.test(names[at] ?? '') || columnNumber(names, names[at]) !== at ? `#${at}` : names[at];
  };
  const given = (column: string | undefined) => (column === undefined ? column : refer(columnNumber(names, column)));
  const columns = names.map((name, at): [string, string] => [refer(at) ?? '', name || `column ${at}`]);
  const [lon, lat] = [given(options.lon) ?? refer(used.lon), given(options.lat) ?? refer(used.lat)];
  const times = options.time === 'none' ? [] : (options.time?.split(',').map(given) ?? used.time.map(refer));
  const setTime = (at: number, column: string | undefined) =>
    change({ time: (column === undefined ? times.slice(0, at) : times.toSpliced(at, 1, column)).join(',') || 'none' });
  const timeLabel = (at: number) =>
    at === 0 ? 'Time' : at === 1 ? 'Then: clock or month' : `Then: ${['day', 'hour', 'minute', 'second'][at - 2]}`;
  const zoneId = given(options.zoneId) ?? refer(used.zoneId);
  return (
    <>
      <SelectField
        name="lon"
        label="Longitude or x"
        value={lon}
        options={[['', 'Choose…'], ...columns]}
        onChange={(column) => change({ lon: column, lat, zoneId: undefined, swapAxes: undefined })}
      />
      <SelectField
        label="Latitude or y"
        value={lat}
        options={[['', 'Choose…'], ...columns]}
        onChange={(column) => change({ lon, lat: column, zoneId: undefined, swapAxes: undefined })}
      />
      {lon === undefined && (
        <SelectField
          isWide
          label="Or a zone id"
          value={zoneId}
          options={[['', 'None'], ...columns]}
          onChange={(column) => change({ zoneId: column, lat: undefined })}
        />
      )}
      {[...Array(Math.min(MOST_TIME_COLUMNS, times.length + 1)).keys()].map((at) => (
        <SelectField
          key={at}
          name="time"
          label={timeLabel(at)}
          value={times[at]}
          options={[['', state === 'problem' && options.time === undefined ? 'Detect it' : 'None'], ...columns]}
          onChange={(column) => setTime(at, column)}
        />
      ))}
      <OptionFields groups={['reading']} values={options} offers={{ timeZone: TIME_ZONES }} onChange={change} />
      <div className="row wide">
        <button
          type="button"
          name="swapAxes"
          className="small"
          disabled={used.lon === null}
          onClick={() =>
            change(lon === lat || options.lon === undefined ? { swapAxes: !options.swapAxes } : { lon: lat, lat: lon })
          }
        >
          <ArrowLeftRight /> Swap longitude and latitude
        </button>
      </div>
    </>
  );
}

export function FileDetail({ file }: { file: FileView }) {
  const { id, name, role, state, description, options, sheets, preview } = file;
  const change = (changed: FileOptions) => configureFile(id, { ...options, ...changed });
  const offers = { zoneName: preview?.columns, zoneKey: preview?.columns };
  const isChanged = Object.entries(options).some(([key, value]) => key !== 'sheet' && value !== undefined);
  const members = useStore(
    ({ files }) => files.filter(({ dataSet }) => dataSet !== null && dataSet === file.dataSet).length,
  );
  const isUnplaced = state === 'problem' && file.needsSystem;
  const firstRows = preview && <Preview preview={preview} used={file.used} />;
  return (
    <Frame label="File details" title={name} isForm isWide={preview !== null}>
      {state === 'problem' ? <Note text={capitalised(worded(description))} isWarning /> : <p>{description}.</p>}
      {members > 1 && (
        <p className="quiet">What you choose here holds for all {formatCount(members)} files of this data set.</p>
      )}
      <Suspense>{file.needsSystem && <Readings key={id} file={file} change={change} />}</Suspense>
      {isUnplaced && firstRows}
      <div className="fields">
        {sheets.length > 1 && (
          <SelectField
            name="sheet"
            label={file.sheetNoun}
            value={options.sheet}
            options={[['', 'Choose…'], ...sheets.map((sheet): [string, string] => [sheet, sheet])]}
            onChange={(sheet) => configureFile(id, { sheet })}
          />
        )}
        {preview && (
          <SelectField
            label="Holds"
            value={role}
            options={[
              ['points', 'Points'],
              ['zones', 'Zones'],
              ['backdrop', 'Streets or borders to draw'],
              ['answer', 'An answer'],
            ]}
            onChange={(other) => configureFile(id, { sheet: options.sheet, role: other })}
          />
        )}
        {role === 'points' && preview && <PointFields file={file} change={change} />}
        {role === 'zones' && (
          <OptionFields
            groups={['zones']}
            also={preview ? ['encoding'] : []}
            values={options}
            offers={offers}
            onChange={change}
          />
        )}
      </div>
      {isChanged && (
        <button type="button" className="link" onClick={() => configureFile(id, { sheet: options.sheet })}>
          Go back to what was detected
        </button>
      )}
      {!isUnplaced && firstRows}
    </Frame>
  );
}
