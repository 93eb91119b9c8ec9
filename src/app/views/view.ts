import type { ComponentType } from 'react';
import type { AnalysisName } from '../../engine/analyses/index.ts';
import type { Bounds } from '../../engine/base/geometry.ts';
import type { Colour } from '../../engine/output/draw/scales.ts';
import type { FileView, Results } from '../../session/types.ts';
import type { Scene, Stage } from '../map/stage.ts';
import type { State } from '../state/store.ts';

/** What to fetch from the worker. `load` runs when the values of `when` change, if none is null or false. */
export interface Need {
  when(state: State): unknown[];
  load(state: State): Promise<Partial<State>>;
}

export interface View<Data = unknown> {
  /** In links, and the kind of its selections. */
  name: string;
  label: string;
  /** The analysis that it shows, which is also the command that repeats it. */
  analysis: AnalysisName | 'check';
  /** For a view whose result is computed only while the view is open: whether there is something to ask for. */
  wantsResult?(state: State): boolean;
  /** Null while the view is not available. */
  dataOf(state: State): Data | null;
  /** Drawn again when a field of the state that it read changes. Layers come from the stage, never by import. */
  scene(data: Data, state: State, stage: Stage): Scene;
  legend(data: Data, state: State): LegendModel;
  LegendControls?: ComponentType;
  /** In the sidebar under every view. Pinned tables come first, then the shown view's. One that `isAlone` shows only under its view, and hides the rest. */
  table?: { Content: ComponentType; isPinned?: boolean; isAlone?: boolean };
  /** At the top of the sidebar, whenever its table is listed. */
  Finding?: ComponentType;
  /** For a selection of this view's kind, under every view, until new results make it stale. */
  inspector?: { Content: ComponentType<{ id: number }>; isStale?(before: Results, now: Results): boolean };
  needs?: Need[];
  /** False if it shows all steps at once. `onSlide` is what the slider then changes besides the step. */
  showsStep(state: State): boolean;
  onSlide?: Partial<State>;
  /** Steps play no part in it, so it has no slider. */
  isTimeless?: boolean;
  /** The up and down keys. */
  walk(by: number, state: State): void;
  /** What it changes when files are added, such as the view. */
  onFiles?(roles: FileView['role'][], state: State): Partial<State> | false;
  /** What the camera frames, and whether new results call for that. `state` still has the old ones. */
  focus(results: Results): Bounds | null | undefined;
  reframe?(now: Results, state: State): 'fit' | 'reveal' | false;
  /** Where the camera goes when the view is chosen. Without this, it stays. */
  destination?(state: State): State['destination'];
  /** A view in three dimensions stands on this, and is seen at an angle. */
  floor?(results: Results): Bounds | null;
}

export interface LegendItem {
  colour: Colour;
  /** What marks it on the map besides its colour. */
  symbol?: string;
  label: string;
  count?: number;
  explanation?: string;
  /** Shows this item alone, or all again. */
  only?: { isOn: boolean; toggle(): void };
}

export interface LegendModel {
  title: string;
  subtitle?: string;
  /** A tick stands between each two colours. */
  ramp?: { colours: Colour[]; ticks: string[] };
  items?: LegendItem[];
  /** Follows the number of items whose count is 0. */
  absent?: string;
  notes: string[];
}
