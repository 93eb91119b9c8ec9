import type { ComponentType } from 'react';
import type { AnalysisName } from '../../engine/analyses/index.ts';
import type { Bounds } from '../../engine/base/geometry.ts';
import type { Colour } from '../../engine/output/draw/scales.ts';
import type { FileView, Results, Timeline } from '../../session/types.ts';
import type { Scene, Stage } from '../map/stage.ts';
import type { State } from '../state/store.ts';

/** What to fetch from the worker. `load` runs when the values of `when` change, if none is null or false. */
export interface Need {
  when(state: State): unknown[];
  load(state: State): Promise<Partial<State>>;
}

export interface View<Data = unknown> {
  /** Identifies the view in links, and is the `kind` of its selections. */
  name: string;
  label: string;
  /** The question that it answers, if that is not where the hot spots are. */
  question?: 'sites' | 'change' | 'surges';
  /** The analysis that it shows, which is also the command that repeats it. */
  analysis: AnalysisName | 'check';
  /** For a view whose result is computed only while the view is open: whether there is something to ask for. */
  wantsResult?(state: State): boolean;
  /** True for a view that is shown only if it is chosen, and never in place of one that has no data. */
  isNoFallback?: boolean;
  /** Null while the view is not available. */
  dataOf(state: State): Data | null;
  /**
   * Builds the map's layers, and runs again when a field of the state that it read changes. Take layer classes from
   * `stage`: importing deck.gl here would load it with the views.
   */
  scene(data: Data, state: State, stage: Stage): Scene;
  legend(data: Data, state: State): LegendModel;
  LegendControls?: ComponentType;
  /**
   * The view's table, which the sidebar lists whichever view is shown. Pinned tables come first, then the shown view's.
   * A table that `isAlone` is listed only with its own view, and hides the others.
   */
  table?: { Content: ComponentType; isPinned?: boolean; isAlone?: boolean };
  /** A summary for the top of the sidebar, shown whenever the view's table is listed. */
  Finding?: ComponentType;
  /**
   * The panel for a selection of this view's kind. It stays open in other views, until `isStale` says that new results
   * have outdated it.
   */
  inspector?: { Content: ComponentType<{ id: number }>; isStale?(before: Results, now: Results): boolean };
  needs?: Need[];
  /**
   * False if the view shows all steps at once. `onSlide` is the state that moving the slider sets, besides the step.
   */
  showsStep(state: State): boolean;
  onSlide?: Partial<State>;
  /** What the time bar shows, if it is not the steps of the cells. Null hides it. */
  timeline?(state: State): Timeline | null;
  /** Stands in place of the time bar. */
  TimeBar?: ComponentType;
  /** Moves the selection by `by` rows, for the up and down keys. */
  walk(by: number, state: State): void;
  /** Returns the state to set when files are added, for example to switch to this view. */
  onFiles?(roles: FileView['role'][], state: State): Partial<State> | false;
  /**
   * `focus` is the area for the camera to frame, and `reframe` says whether new results should move it there. `state`
   * still holds the old results.
   */
  focus(results: Results): Bounds | null | undefined;
  reframe?(now: Results, state: State): 'fit' | 'reveal' | false;
  /** The area that holds the view's own result. The camera frames it when the first one arrives. */
  frame?(state: State): Bounds | null;
  /** Where the camera goes when the view is chosen. Without this, it stays. */
  destination?(state: State): State['destination'];
  /** The ground area of a three-dimensional view. The camera is tilted for a view that has one. */
  floor?(results: Results): Bounds | null;
}

export interface LegendItem {
  colour: Colour;
  /** The symbol that marks this item on the map, besides its colour. */
  symbol?: string;
  label: string;
  count?: number;
  explanation?: string;
  /** A switch between showing only this item and showing all of them. */
  only?: { isOn: boolean; toggle(): void };
}

export interface LegendModel {
  title: string;
  subtitle?: string;
  /** A tick stands between each two colours. */
  ramp?: { colours: Colour[]; ticks: string[] };
  items?: LegendItem[];
  /** The words that follow the number of items whose count is 0, in the line that sums them up. */
  absent?: string;
  notes: string[];
}
