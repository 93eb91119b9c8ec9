// Hotspot Explorer for Node programs. docs/library.md is its manual.
import { analyseCells, analyseZones, cellWarnings, requireScores } from '../engine/analyse.ts';
import { DEFAULT_TOP, parseTop, rankCells } from '../engine/cells/ranking.ts';
import { checkSettings } from '../engine/cells/settings.ts';
import { UsageError } from '../engine/errors.ts';
import { parseDistance } from '../engine/queries/distance.ts';
import { parseCircle, parseRectangle } from '../engine/queries/shape.ts';
import { leftOutNotes, noteLine, rowNotes } from '../engine/report.ts';
import type { Source } from '../engine/source.ts';
import { describeCells, writeCells } from '../engine/write/cells.ts';
import { writeZones, zoneFields } from '../engine/write/zones.ts';
import { countQuery, datasetsOf, type Query } from '../workers/queries.ts';
import { inspectSource } from './inspection.ts';
import { checkOptions } from './options.ts';
import type {
  Bounds,
  CellOptions,
  CellsResult,
  CountResult,
  Files,
  Inspection,
  ReadOptions,
  ZonesResult,
} from './types.ts';
import { Workspace } from './workspace.ts';

export type * from './types.ts';

function pathsOf(files: Files): string[] {
  const paths = [files].flat();
  if (paths.length > 0 && paths.every((path) => typeof path === 'string')) return paths;
  throw new UsageError('Give the path of a file, or a list of paths.');
}

async function inWorkspace<Result>(
  options: ReadOptions,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  checkOptions(options);
  const workspace = new Workspace({ signal: options.signal });
  try {
    return await work(workspace);
  } finally {
    workspace.close();
  }
}

function notesOf(workspace: Workspace, sources: Source[]): string[] {
  return [
    ...workspace.notes,
    ...sources.flatMap((source) => [...rowNotes(source.summary()).map(noteLine), ...source.assumptions()]),
  ];
}

function runQuery(options: ReadOptions, prepare: (workspace: Workspace) => Promise<Query>): Promise<CountResult> {
  return inWorkspace(options, async (workspace) => {
    const query = await prepare(workspace);
    return { count: (await countQuery(query)).count, notes: notesOf(workspace, datasetsOf(query)) };
  });
}

/** What the files hold and how they were read: the same as `hotspot inspect --json`. */
export function inspect(files: Files, options: ReadOptions = {}): Promise<Inspection> {
  return inWorkspace(options, async (workspace) => inspectSource(await workspace.source(pathsOf(files), options)));
}

/** Ranks space-time cells by Getis-Ord Gi*. */
export function hotCells(files: Files, options: CellOptions = {}): Promise<CellsResult> {
  return inWorkspace(options, async (workspace) => {
    const settings = { ...options, cell: options.cell?.toString() };
    checkSettings(settings);
    const top = parseTop(String(options.top ?? DEFAULT_TOP));
    const source = await workspace.source(pathsOf(files), options);
    workspace.prepareFor(source, settings);
    const hot = requireScores(await analyseCells(source, settings));
    const ranked = rankCells(hot, { top });
    const leftOut = leftOutNotes(hot.cube).map(noteLine);
    return {
      cells: [...describeCells(hot, ranked)],
      preset: hot.grid.course ? 'course' : 'auto',
      neighbours: hot.rules.neighbours,
      answer: [...writeCells(hot, ranked, 'answer', source.weight)].join(''),
      notes: [...notesOf(workspace, [source]), ...leftOut, ...cellWarnings(hot, source)],
    };
  });
}

/** Counts the points in each zone of a zone file: rectangles, GeoJSON, WKT or a shapefile. */
export function hotZones(files: Files, zones: string, options: ReadOptions = {}): Promise<ZonesResult> {
  return inWorkspace(options, async (workspace) => {
    const set = await workspace.zones(zones, { planar: options.planar });
    const source = await workspace.source(pathsOf(files), options);
    const hot = await analyseZones(source, set);
    return {
      zones: hot.counts.map((one) => ({ ...zoneFields(one), repeat: one.isRepeat })),
      answer: [...writeZones(hot, 'answer')].join(''),
      notes: [...notesOf(workspace, [source]), ...hot.notes],
    };
  });
}

/** Counts the points in a rectangle or on its boundary. */
export function rangeQuery(files: Files, rectangle: Bounds, options: ReadOptions = {}): Promise<CountResult> {
  return runQuery(options, async (workspace) => ({
    kind: 'shape',
    shape: parseRectangle(String(rectangle)),
    points: await workspace.dataset(pathsOf(files), options),
  }));
}

/** Counts the (zone, point) pairs with the point in the zone. */
export function rangeJoin(files: Files, zones: string, options: ReadOptions = {}): Promise<CountResult> {
  return runQuery(options, async (workspace) => ({
    kind: 'rangeJoin',
    zones: (await workspace.zones(zones, { planar: options.planar })).zones,
    points: await workspace.dataset(pathsOf(files), options),
  }));
}

/** Counts the points within a distance of a point: planar for a number, great-circle for `'500m'` or `'2km'`. */
export function distanceQuery(
  files: Files,
  point: [number, number],
  distance: number | string,
  options: ReadOptions = {},
): Promise<CountResult> {
  return runQuery(options, async (workspace) => ({
    kind: 'shape',
    shape: parseCircle(String(point), String(distance)),
    points: await workspace.dataset(pathsOf(files), options),
  }));
}

/** Counts the ordered pairs within a distance. With the same files twice, each point pairs with itself too. */
export function distanceJoin(
  files: Files,
  others: Files,
  distance: number | string,
  options: ReadOptions = {},
): Promise<CountResult> {
  return runQuery(options, async (workspace) => ({
    kind: 'distanceJoin',
    distance: parseDistance(String(distance)),
    points: await workspace.dataset(pathsOf(files), options),
    others: await workspace.dataset(pathsOf(others), options),
  }));
}
