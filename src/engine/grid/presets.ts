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

/** What a command, or a version of the link, means by saying nothing. */
export interface Defaults {
  /** The preset for data that calls for none. Without it that is `auto`, as in the first release. */
  fallback?: 'auto' | 'robust';
  /** Incidents are counted where rows repeat. Without it rows are counted, as in the first two releases. */
  prefersIncidents?: boolean;
}

export interface Asked extends Options, Defaults {
  /** Columns to read besides those of the filters, so that a filter on one needs no second reading. */
  carried?: string[];
}

export const asksForIncidents = ({ count, incident }: Options) => count === 'incidents' || incident !== undefined;

/** The first release had none of these, so no program counts on its presets with them. */
const callsForRobust = (options: Options) =>
  filtersOf(options) !== null ||
  asksForIncidents(options) ||
  leavesSquares(options) ||
  options.near !== undefined ||
  isCycle(gridRequest(options).step);

/** `usual` is what the data calls for. A grid of the user's own sets aside a preset that fixes one. */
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
  // An empty zone is a place like any other, and a property need not be a count.
  const ofZones = placesAsked(options) === 'zones' && { studyArea: 'box' as const };
  const ofValues = options.value !== undefined && options.per === undefined && { test: 'normal' as const };
  return { ...presetFor(options, usual).rules, ...ofZones, ...ofValues, ...pickOptions(options, ['statistic']) };
}
