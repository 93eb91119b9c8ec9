import type { CellsView } from '../../../engine/analyses/cells/page.ts';
import { OPTIONS, pickOptions, SETTING_GROUPS, type Settings } from '../../../engine/base/options/table.ts';
import { plural } from '../../../engine/base/words.ts';
import { leavesSquares } from '../../../engine/grid/plan/request.ts';
import { PRESETS } from '../../../engine/grid/presets.ts';
import { describeLength } from '../../../engine/grid/time/steps.ts';
import { formatLength } from '../../../engine/output/draw/wording.ts';
import type { DataFacts } from '../../../session/types.ts';
import { SelectField } from '../../parts/fields.tsx';
import { Note } from '../../parts/Note.tsx';
import { OptionFields } from '../../parts/OptionFields.tsx';
import { changeSettings, choicesIn, replaceSettings } from '../../state/analysis.ts';
import { setArea } from '../../state/area.ts';
import { isShown } from '../../state/derived.ts';
import { get, set, useStore } from '../../state/store.ts';
import { PlacesField } from './PlacesField.tsx';
import { applyGisCup, applyPreset } from './presets.ts';

function gist({ grid, rules: { preset } }: Pick<CellsView, 'grid' | 'rules'>): string {
  if (PRESETS[preset].grid) return `${OPTIONS.preset.type.choices?.[preset]} preset`;
  const { steps, metres, noun, size } = grid;
  const places = metres === null ? plural(size, noun) : `${formatLength(metres)} ${noun}s`;
  if (steps.kind === 'cycle') return `${places}, ${steps.cycle.replaceAll('-', ' ')}`;
  return `${places}, ${steps.kind === 'calendar' ? describeLength(steps.step) : 'no time'}`;
}

/** Picks the settings that have controls elsewhere, which this form neither counts as changed nor resets. */
function questionIn(settings: Settings): Settings {
  const { places, hex, value, per } = settings;
  return { ...choicesIn(settings), ...pickOptions({ places, hex, value, per }, SETTING_GROUPS) };
}

function onChange(change: Settings): void {
  // The Poisson test counts empty cells, so choosing it also switches the neighbour rule to "all".
  const needsAll = change.test === 'poisson' && get().results.cells?.rules.neighbours === 'occupied';
  if ('count' in change && change.count !== 'incidents') changeSettings({ ...change, incident: undefined });
  else if (change.incident !== undefined) changeSettings({ ...change, count: undefined });
  else if (change.preset && PRESETS[change.preset].grid) applyPreset(change.preset);
  else changeSettings(needsAll ? { ...change, neighbours: 'all' } : change);
}

function NameField({ offered, used }: DataFacts['nameColumns']) {
  const value = useStore((state) => state.settings.nameFrom);
  const columns = [...new Set([...offered, value ?? 'none'])].filter((name) => name !== 'none');
  const isLacking = (name: string) =>
    name === value && used.join().toLowerCase() !== name.toLowerCase() && !offered.includes(name);
  return (
    <SelectField
      name="nameFrom"
      label={OPTIONS.nameFrom.field.label}
      isWide
      value={value}
      options={[
        ['', value === undefined ? `Detected: ${used.join(', ') || 'no column, so zones or towns'}` : 'Detected'],
        ...columns.map((name): [string, string] => [name, isLacking(name) ? `${name} (not in this data)` : name]),
        ['none', 'None: zones or towns'],
      ]}
      onChange={(nameFrom) => changeSettings({ nameFrom })}
    />
  );
}

function AreaButtons() {
  const { map, drawing, results } = useStore();
  const passengers = results.data?.hasDropoffs && results.data.numberColumns.find((name) => /passenger/i.test(name));
  return (
    <div className="row wide">
      <button
        type="button"
        className="small"
        disabled={!map}
        aria-pressed={drawing === 'area'}
        onClick={() => set({ drawing: drawing === 'area' ? null : 'area' })}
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
  );
}

export function SettingsForm() {
  const settings = useStore((state) => state.settings);
  const isOpen = useStore((state) => state.areSettingsOpen);
  const { data, cells, zoneNumbers } = useStore((state) => state.results);
  const shown = useStore((state) => (isShown(state, 'compare') && state.found.compare) || state.results.cells);
  const changes = Object.keys(settings).length - Object.keys(questionIn(settings)).length;
  if (!data && !cells && changes === 0) return null;
  const offers = { number: data?.numberColumns, any: data?.nameColumns.offered };
  const form = { values: settings, inForce: cells?.inForce, offers, onChange };
  return (
    <details
      className="settings"
      open={isOpen}
      onToggle={({ currentTarget }) => set({ areSettingsOpen: currentTarget.open })}
    >
      <summary>
        <h2>Settings</h2>
        <span className="quiet">{shown && gist(shown)}</span>
        {changes > 0 && <span className="tag">{changes} changed</span>}
      </summary>
      {zoneNumbers === null && <PlacesField />}
      <div className="fields">
        {shown && <p className="quiet wide">{shown.grid.description}</p>}
        {data?.isCounts ? (
          <div className="wide">
            <Note text="Counts come with their cell size, step, area and weight. To change those, add the events themselves." />
          </div>
        ) : (
          settings.value === undefined && (
            <>
              <OptionFields
                groups={['events', 'counting', 'grid', 'period']}
                without={leavesSquares(settings) || (cells && !cells.grid.squares) ? ['cell'] : []}
                {...form}
              />
              <AreaButtons />
            </>
          )
        )}
        <OptionFields groups={['statistic']} {...form} />
        {data?.hasPoints && cells?.rules.preset !== 'course' && <NameField {...data.nameColumns} />}
        <OptionFields groups={['ranking']} {...form} />
        <button
          type="button"
          className="link"
          disabled={changes === 0}
          onClick={() => replaceSettings(questionIn(settings))}
        >
          Reset all settings
        </button>
      </div>
    </details>
  );
}
