import { create } from 'zustand';
import type { AnalysisName } from '../../engine/analyses/index.ts';
import type { Bounds } from '../../engine/base/geometry.ts';
import type { Shape } from '../../engine/events/select/shape.ts';
import type { StreetPainter } from '../../engine/output/report/map-plan.ts';
import type { FileView, Found, PageQuery, ProvisionalView, Results } from '../../session/types.ts';
import { DEFAULT_LINK, type Link } from './link.ts';

/** `kind` names the view that knows what `id` stands for. */
export type Picked = { kind: string; id: number };

/** What a choice of events is for: the filters, or a group of the comparison. */
export type Target = 'filters' | 'a' | 'b';

export type Panel =
  | { kind: 'selection' | 'queries' | 'spark' | 'command' | 'briefing' }
  | { kind: 'file'; id: number }
  | { kind: 'choice'; target: Target };

export type Drawing = 'area' | 'rectangle' | 'circle' | 'place';

/** What the rest of the page may ask of the map, whose code loads later. */
export interface MapHandle {
  visibleBounds(): Bounds;
  picture(): Promise<Blob>;
  /** Null unless the online street map is on. */
  streetPainter(): StreetPainter | null;
}

export interface Points {
  count: number;
  positions: Float64Array;
}

/** `key` is that of the offer that was asked for. */
export interface Request {
  key: string;
  status: 'working' | 'stopped' | 'done';
  problem?: string | null;
}

/** A view adds optional fields of its own, with `declare module`. */
export interface State extends Link {
  /** The step and the camera are a link's, and no result has been shown with them yet. */
  isLinkFresh: boolean;
  files: FileView[];
  results: Results;
  /** The results that were asked for one at a time. While a new one is on its way, the last stays on screen. */
  found: Found;
  requests: Partial<Record<AnalysisName, Request>>;
  /** Drawn in place of the results, while a large drop is read. */
  provisional: ProvisionalView | null;
  /** Results are current only when idle. */
  status: 'idle' | 'working' | 'cancelled';
  /** Work beside the analysis, such as a query or a download. */
  tasks: string[];
  progress: { share: number; text: string } | null;
  errors: string[];
  notices: string[];

  selection: Picked | null;
  panel: Panel | null;
  areSettingsOpen: boolean;
  /** The columns whose values the panel of choices shows, newest first. */
  openColumns: string[];
  isPlaying: boolean;
  drawing: Drawing | null;
  /** Where the map should go. `fit` jumps and `fly` glides; `reveal` moves it only if that is out of sight; `restore` keeps a link's camera. */
  destination: { bounds: Bounds; mode: 'fit' | 'fly' | 'reveal' | 'restore' } | null;
  map: MapHandle | null;
  isSystemDark: boolean;

  points: Points | null;
  /** The events of the chosen line, to draw. */
  behind: Points | null;
  queryForm: QueryForm;
  matches: (Points & { request: PageQuery; shape: Shape | null }) | null;
}

export interface QueryForm {
  kind: PageQuery['kind'];
  rectangle: string;
  point: string;
  within: string;
  left: number | null;
  right: number | null;
}

export const useStore = create<State>(() => ({
  ...DEFAULT_LINK,
  isLinkFresh: true,
  files: [],
  results: {
    offers: {},
    data: null,
    zoneNumbers: null,
    cells: null,
    top: [],
    isTopCut: false,
    whyNoCells: null,
    zones: null,
    outlines: null,
    whyNoZones: null,
    timeline: null,
    zoneSteps: null,
    checks: [],
    partial: { cells: [], zones: [], queries: [] },
    maybeZoneInputs: null,
    linked: [],
    awaitedFiles: [],
  },
  found: {},
  requests: {},
  provisional: null,
  status: 'idle',
  tasks: [],
  progress: null,
  errors: [],
  notices: [],
  selection: null,
  panel: null,
  areSettingsOpen: false,
  openColumns: [],
  isPlaying: false,
  drawing: null,
  destination: null,
  map: null,
  isSystemDark: false,
  points: null,
  behind: null,
  queryForm: { kind: 'range', rectangle: '', point: '', within: '', left: null, right: null },
  matches: null,
}));

export const { getState: get, setState: set } = useStore;

export function addErrors(...errors: string[]): void {
  if (errors.length > 0) set((state) => ({ errors: [...new Set([...state.errors, ...errors])] }));
}

export function addNotices(...notices: string[]): void {
  if (notices.length > 0) set((state) => ({ notices: [...new Set([...state.notices, ...notices])] }));
}

/** Calls back now, and whenever one of the picked values changes. */
export function watch(pick: (state: State) => unknown[], onChange: (state: State) => void): () => void {
  let seen: unknown[] | null = null;
  const check = () => {
    const [before, now] = [seen, pick(get())];
    seen = now;
    if (!before || now.some((value, at) => value !== before[at])) onChange(get());
  };
  check();
  return useStore.subscribe(check);
}
