import { isoDate } from '../../../engine/calendar.ts';
import { type Grid, GridGeometry } from '../../../engine/cells/grid.ts';
import { DEFAULT_TOP, parseTop } from '../../../engine/cells/ranking.ts';
import { formatStep, parseBounds, presetFor } from '../../../engine/cells/settings.ts';
import { METRES_PER_DEGREE } from '../../../engine/geometry.ts';
import { describeGrid } from '../../../engine/report.ts';
import { plural } from '../../../engine/words.ts';
import type { DataFacts, Settings } from '../../../workers/session/types.ts';
import { SelectField, TextField } from '../../parts/fields.tsx';
import { Note } from '../../parts/Note.tsx';
import { changeSettings, replaceSettings } from '../../state/analysis.ts';
import { setArea } from '../../state/area.ts';
import { set, useStore } from '../../state/store.ts';
import { applyCoursePreset, applyGisCup } from './presets.ts';

/** What is in force, as it would be typed. */
function chosen(grid: Grid | undefined) {
  const time = grid?.time;
  const calendar = time?.kind === 'calendar' ? time : null;
  return {
    cell: grid && String(grid.lat.size),
    step: calendar ? formatStep(calendar.step) : time && (time.kind === 'none' ? 'none' : '1d'),
    bounds:
      grid &&
      new GridGeometry(grid)
        .area()
        .map((edge) => Number(edge.toFixed(4)))
        .join(','),
    from: calendar ? isoDate(calendar.from) : 'YYYY-MM-DD',
    to: calendar ? isoDate(calendar.to) : 'YYYY-MM-DD',
  };
}

function gist(grid: Grid): string {
  const metres = Number((grid.lat.size * METRES_PER_DEGREE).toPrecision(2));
  const size = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  const { time } = grid;
  const steps =
    time.kind === 'calendar' ? plural(time.step.length, time.step.unit) : time.kind === 'none' ? 'no time' : '1 day';
  return grid.course ? 'Course preset' : `${size} cells, ${steps}`;
}

function GridFields({ settings, data, grid }: { settings: Settings; data: DataFacts | null; grid: Grid | undefined }) {
  const map = useStore((state) => state.map);
  const isDrawing = useStore((state) => state.drawing === 'area');
  const shown = chosen(grid);
  const weights = [...new Set([...(data?.weights ?? []), ...(settings.weight === undefined ? [] : [settings.weight])])];
  const passengers = data?.hasDropoffs && data.weights.find((name) => /passenger/i.test(name));
  return (
    <>
      <SelectField
        label="Preset"
        value={presetFor(settings, data?.isCourse ?? false)}
        options={[
          ['course', 'Course'],
          ['auto', 'Automatic'],
        ]}
        onChange={(preset) => (preset === 'course' ? applyCoursePreset() : changeSettings({ preset }))}
      />
      <SelectField
        label="Weight"
        value={settings.weight}
        options={[['', 'None: count rows'], ...weights.map((name): [string, string] => [name, name])]}
        onChange={(weight) => changeSettings({ weight })}
      />
      <TextField
        label="Cell size"
        value={settings.cell}
        placeholder={shown.cell ?? '0.005 or 250m'}
        suggestions={['100m', '250m', '500m', '1km', '0.001', '0.005', '0.01']}
        onCommit={(cell) => changeSettings({ cell })}
      />
      <TextField
        label="Step length"
        value={settings.step}
        placeholder={shown.step ?? '1d'}
        suggestions={['1h', '6h', '1d', '1w', '1mo', 'none']}
        onCommit={(step) => changeSettings({ step })}
      />
      <TextField
        label="First day"
        value={settings.from}
        placeholder={shown.from}
        onCommit={(from) => changeSettings({ from })}
      />
      <TextField
        label="Last day"
        value={settings.to}
        placeholder={shown.to}
        onCommit={(to) => changeSettings({ to })}
      />
      <TextField
        isWide
        label="Area: west, south, east, north"
        value={settings.bounds?.join(',')}
        placeholder={shown.bounds}
        onCommit={(text) => changeSettings({ bounds: text === undefined ? text : parseBounds(text) })}
      />
      <div className="row wide">
        <button
          type="button"
          className="small"
          disabled={!map}
          aria-pressed={isDrawing}
          onClick={() => set({ drawing: isDrawing ? null : 'area' })}
        >
          Draw the area
        </button>
        <button type="button" className="small" disabled={!map} onClick={() => map && setArea(map.visibleBounds())}>
          Use this view
        </button>
        {passengers && (
          <button
            type="button"
            className="small"
            title="Drop-offs, weighted by passengers, 0.001°, 7 days"
            onClick={() => applyGisCup(passengers)}
          >
            GIS Cup 2016
          </button>
        )}
      </div>
    </>
  );
}

export function SettingsForm() {
  const settings = useStore((state) => state.settings);
  const { data, cells } = useStore((state) => state.results);
  const changes = Object.keys(settings).length;
  if (!data && changes === 0) return null;
  return (
    <details className="settings">
      <summary>
        <h2>Settings</h2>
        <span className="quiet">{cells && gist(cells.grid)}</span>
        {changes > 0 && <span className="tag">{changes} changed</span>}
      </summary>
      <div className="fields">
        {cells && <p className="quiet wide">{describeGrid(cells.grid)}</p>}
        {data?.isCounts ? (
          <div className="wide">
            <Note text="Counts come with their cell size, step, area and weight. To change those, add the events themselves." />
          </div>
        ) : (
          <GridFields settings={settings} data={data} grid={cells?.grid} />
        )}
        <SelectField
          label="Study area"
          value={settings.studyArea === 'events' ? 'events' : undefined}
          options={[
            ['', 'The whole box'],
            ['events', 'Places with events'],
          ]}
          onChange={(studyArea) => changeSettings({ studyArea })}
        />
        <SelectField
          label="Time neighbours"
          value={settings.timeNeighbours === 'past' ? 'past' : undefined}
          options={[
            ['', 'Both sides'],
            ['past', 'Past only'],
          ]}
          onChange={(timeNeighbours) => changeSettings({ timeNeighbours })}
        />
        <TextField
          label="Cells to rank"
          value={settings.top?.toString()}
          placeholder={String(DEFAULT_TOP)}
          suggestions={['10', '100', '500', 'all']}
          onCommit={(text) => changeSettings({ top: text === undefined ? text : parseTop(text) })}
        />
        <SelectField
          label="Rank first"
          value={settings.cold ? 'cold' : undefined}
          options={[
            ['', 'The hottest'],
            ['cold', 'The coldest'],
          ]}
          onChange={(end) => changeSettings({ cold: end === 'cold' })}
        />
        <button type="button" className="link" disabled={changes === 0} onClick={() => replaceSettings({})}>
          Reset all settings
        </button>
      </div>
    </details>
  );
}
