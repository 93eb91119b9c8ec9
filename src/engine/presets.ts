import { COURSE_PRESET } from './course/preset.ts';
import { UsageError } from './errors.ts';
import { mention } from './options/mention.ts';
import { type Options, pickOptions } from './options/table.ts';
import { changesGrid } from './plan/request.ts';
import type { Preset, PresetName, Rules } from './stats/rules.ts';

export const PRESETS: Record<PresetName, Preset> = {
  course: COURSE_PRESET,
  auto: {
    rules: { preset: 'auto', neighbours: 'all', studyArea: 'box', timeNeighbours: 'both', ranksEmpty: true },
    grid: null,
    cellFormat: 'csv',
  },
};

/** `usual` is what the data calls for. A grid of the user's own sets aside a preset that fixes one. */
export function presetFor(options: Options, usual: PresetName | null): Preset {
  const preset = PRESETS[options.preset ?? usual ?? 'auto'];
  if (!preset.grid || !changesGrid(options)) return preset;
  if (options.preset === undefined) return PRESETS.auto;
  throw new UsageError(
    `The ${options.preset} preset fixes cell size, step, area and period. Leave it out to change them${mention('preset')}.`,
  );
}

export function rulesFor(options: Options, usual: PresetName | null): Rules {
  return { ...presetFor(options, usual).rules, ...pickOptions(options, ['statistic']) };
}
