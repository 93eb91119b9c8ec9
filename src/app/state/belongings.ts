// Settings that make sense only for one data set or one zone file. They go when it goes, and return when it is shown.
import { PLACE_KINDS } from '../../engine/base/options/columns.ts';
import { parseChoice } from '../../engine/base/options/conditions.ts';
import { parseTerm } from '../../engine/base/options/score.ts';
import { pickOptions, SETTING_GROUPS, type Settings } from '../../engine/base/options/table.ts';
import { columnNumber } from '../../engine/input/detect/names.ts';
import { nameOfFiles } from '../../project/data-sets/sets.ts';
import type { FileView } from '../../session/types.ts';
import type { State } from './store.ts';

/** The settings of the data sets that are loaded and not shown. */
const setAside = new Map<number | null, Settings>();

/** The rules of the statistic and the length of a list say nothing about the data, so they stay. */
function generalIn(settings: Settings): Settings {
  const { near, neighbours, ...rules } = pickOptions(settings, ['statistic', 'ranking']);
  return rules;
}

const isShown = ({ feeds }: FileView) => feeds.cells;

export const NOTHING_CHOSEN = {
  selection: null,
  matches: null,
  points: null,
  openColumns: [],
  drawing: null,
  found: {},
  daily: null,
};

export function afterShowing([first]: FileView[], { files, settings }: State): Partial<State> {
  const before = files.find(isShown);
  if (before?.dataSet === first.dataSet) return {};
  if (before) setAside.set(before.dataSet, settings);
  return { ...NOTHING_CHOSEN, notices: [], settings: setAside.get(first.dataSet) ?? generalIn(settings) };
}

/** Drops the settings that name a column which only the removed files had. */
function withoutLostColumns(settings: Settings, removed: FileView[], left: FileView[]): Settings {
  const isIn = (files: FileView[], column: string) =>
    files.some(({ preview }) => columnNumber(preview?.columns ?? [], column) >= 0);
  const isKept = (column: string) => !isIn(removed, column) || isIn(left, column);
  const conditions = (texts?: readonly string[]) =>
    texts?.filter((text) => {
      const condition = parseChoice(text);
      return condition.kind !== 'column' || isKept(condition.column);
    });
  const column = (name?: string) => (name === undefined || isKept(name) ? name : undefined);
  const { where, a, b, weight, incident, nameFrom, score, sitesBy, compareBy } = settings;
  return {
    ...settings,
    ...{ where: conditions(where), a: conditions(a), b: conditions(b) },
    ...{ weight: column(weight), incident: column(incident), nameFrom: column(nameFrom) },
    ...{ score: score?.filter((term) => isKept(parseTerm(term).column)), sitesBy: column(sitesBy) },
    compareBy: PLACE_KINDS.some((kind) => kind === compareBy) ? compareBy : column(compareBy),
  };
}

function settingsAfterRemoving(removed: FileView[], left: FileView[], settings: Settings): Settings {
  const events = left.filter(({ role }) => role === 'points');
  const hasHeir = events.some(({ copyOf }) => removed.some(({ name }) => name === copyOf));
  if (removed.some(isShown) && !left.some(isShown) && !hasHeir)
    return setAside.get(events.at(0)?.dataSet ?? null) ?? generalIn(settings);
  const { places, value, per, ...others } = withoutLostColumns(settings, removed, events);
  const losesZones = removed.some(({ role, state }) => role === 'zones' && state === 'ready');
  return losesZones
    ? {
        ...others,
        places: places === 'zones' ? undefined : places,
        ...(others.compareBy === 'zones' && { compareBy: undefined }),
      }
    : { ...others, places, value, per };
}

export function afterRemoving(removed: FileView[], state: State): Partial<State> {
  const { files, queryForm, settings: before } = state;
  const isRemoved = (id: number | null) => removed.some((file) => file.id === id);
  const left = files.filter(({ id }) => !isRemoved(id));
  const settings = pickOptions(settingsAfterRemoving(removed, left, before), SETTING_GROUPS);
  const hasLost = Object.entries(before).some(
    ([key, value]) => String(value) !== String(settings[key as keyof Settings]),
  );
  const side = (id: number | null) => (isRemoved(id) ? null : id);
  const wasInUse = removed.some(
    ({ feeds, role, state }) => feeds.cells || feeds.zones || feeds.queries || (role === 'zones' && state === 'ready'),
  );
  return {
    ...(wasInUse && NOTHING_CHOSEN),
    settings,
    queryForm: { ...queryForm, left: side(queryForm.left), right: side(queryForm.right) },
    notices: hasLost && left.length > 0 ? [`The filters and settings for ${nameOfFiles(removed)} went with it.`] : [],
  };
}
