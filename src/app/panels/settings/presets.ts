import type { PresetName } from '../../../engine/grid/rules.ts';
import { changeSettings, choicesIn, replaceSettings } from '../../state/analysis.ts';
import { get, set } from '../../state/store.ts';

/** Applies a preset that has a fixed grid, and drops every setting that could conflict with it. */
export function applyPreset(preset: PresetName): void {
  const { top, dropoffs } = get().settings;
  replaceSettings({ ...choicesIn(get().settings), preset, top, dropoffs });
}

/** Keeps the user's grid, drops the rules that would undo the preset, and shows its spots. */
export function applyRobust(): void {
  changeSettings({ preset: 'robust', neighbours: undefined, test: undefined, studyArea: undefined });
  set({ view: 'spots', isPlaying: false });
}

export function applyPoisson(): void {
  changeSettings({ test: 'poisson', neighbours: undefined });
}

export function applyTextbook(): void {
  changeSettings({ test: 'normal', correction: 'none' });
  set({ view: 'cells' });
}

/** The ACM SIGSPATIAL GIS Cup 2016: drop-offs, weighted by passengers, in its envelope around New York. */
export function applyGisCup(passengers: string): void {
  replaceSettings({
    ...choicesIn(get().settings),
    dropoffs: true,
    weight: passengers,
    cell: '0.001',
    step: '7d',
    bounds: [-74.25, 40.5, -73.7, 40.9],
  });
}
