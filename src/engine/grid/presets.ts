import { UsageError } from '../base/errors.ts';
import { filtersOf } from '../base/options/conditions.ts';
import { mention } from '../base/options/mention.ts';
import { type Options, pickOptions } from '../base/options/table.ts';
import { isCycle } from '../base/time/cycles.ts';
import { COURSE_PRESET } from './course-preset.ts';
import { changesGrid, gridRequest, leavesSquares, placesAsked } from './plan/request.ts';
import type { Preset, PresetName, Rules } from './rules.ts';

const TEXTBOOK = {
  near: 'queen',
  neighbours: 'all',
  timeNeighbours: 'both',
  correction: 'fdr',
  ranksEmpty: true,
} as const;

export const PRESETS: Record<PresetName, Preset> = {
  course: COURSE_PRESET,
  auto: { rules: { ...TEXTBOOK, preset: 'auto', studyArea: 'box', test: 'normal' }, grid: null, cellFormat: 'csv' },
  robust: {
    rules: { ...TEXTBOOK, preset: 'robust', studyArea: 'events', test: 'poisson' },
    grid: null,
    fitsGridToTest: true,
    cellFormat: 'csv',
  },
};

/** The defaults of a command, or of a version of the link. */
export interface Defaults {
  /** The preset to use when the data implies none. It defaults to `auto`, as in the first release. */
  fallback?: 'auto' | 'robust';
  /** Count incidents where rows repeat. By default rows are counted, as in the first two releases. */
  prefersIncidents?: boolean;
}

export interface Asked extends Options, Defaults {
  /** Columns to read besides the filtered ones, so that adding a filter on one needs no second reading. */
  carried?: string[];
}

export const asksForIncidents = ({ count, incident }: Options) => count === 'incidents' || incident !== undefined;

/** The first release had none of these options, so defaulting to `robust` with them breaks no existing script. */
const callsForRobust = (options: Options) =>
  filtersOf(options) !== null ||
  asksForIncidents(options) ||
  leavesSquares(options) ||
  options.near !== undefined ||
  isCycle(gridRequest(options).step);

/** `usual` is the preset that the data implies. If it fixes a grid, the user's own grid settings override it. */
export function presetFor(options: Asked, usual: PresetName | null): Preset {
  if (options.preset === undefined && callsForRobust(options)) return PRESETS.robust;
  const { fallback = 'auto' } = options;
  const preset = PRESETS[options.preset ?? usual ?? fallback];
  if (!preset.grid || !changesGrid(options)) return preset;
  if (options.preset === undefined) return PRESETS[fallback];
  throw new UsageError(
    `The ${options.preset} preset fixes cell size, step, area and period. Leave it out to change them${mention('preset')}.`,
  );
}

export function rulesFor(options: Asked, usual: PresetName | null): Rules {
  // Zones with no events stay in the study area. A property need not be a count, so it gets the normal test.
  const ofZones = placesAsked(options) === 'zones' && { studyArea: 'box' as const };
  const ofValues = options.value !== undefined && options.per === undefined && { test: 'normal' as const };
  return { ...presetFor(options, usual).rules, ...ofZones, ...ofValues, ...pickOptions(options, ['statistic']) };
}
