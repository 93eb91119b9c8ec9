// Hotspot Explorer for Node programs. docs/library.md is its manual.

import type { Analysis, CommandShape } from '../engine/analyses/analysis.ts';
import { describeDifference, isIdentical, lineOf, verdictOf } from '../engine/analyses/check/differences.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { checkQuery, countQuery, listQuery, type QueryRequest } from '../engine/analyses/queries/run.ts';
import { IN_PERIOD, READING } from '../engine/base/options/commands.ts';
import { OPTIONS, type Options } from '../engine/base/options/table.ts';
import * as jobs from '../project/jobs.ts';
import { CHECK, COUNTS, reportShape } from '../project/other-commands.ts';
import { asKeys, BACKDROP, call, formats, LIST, pathsOf, textOf, ZONES } from './call.ts';
import * as commands from './commands.ts';
import { inspectSource } from './inspection.ts';
import type * as Public from './types.ts';

export type * from './types.ts';

type AnalysisOptions = Public.ReadOptions & Options & { zones?: string; format?: string };

/** What the files hold and how they were read: the same as `hotspot inspect --json`. */
export async function inspect(
  files: Public.Files,
  options: Public.ReadOptions = {},
): Promise<Public.Inspection & Public.Result> {
  const inspection = await call(options, READING, {}, async (workspace) =>
    inspectSource((await workspace.project(pathsOf(files))).source('cells')),
  );
  return { ...inspection, assumptions: inspection.assumptions.map(asKeys) };
}

const extrasOf = ({ also = [] }: CommandShape) => Object.fromEntries(also.map((key) => [key, OPTIONS[key].type]));

/** Runs an analysis for the functions below. `Answer` is the public type of its result. */
function analyse<Answer>(analysis: Analysis, files: Public.Files, given?: AnalysisOptions, zones = given?.zones) {
  // A caller in plain JavaScript may omit required options, and should get a message about them and not a TypeError.
  const options = given ?? {};
  const extras = { ...(analysis.zoneFile !== 'counted' && ZONES), ...formats(analysis.formats), ...extrasOf(analysis) };
  return call(options, analysis.groups, extras, async (workspace) => {
    const { fields, write } = await commands.runAnalysis(analysis, workspace, {
      events: pathsOf(files, options),
      zones,
    });
    const hasText = options.format !== undefined || workspace.options.events !== undefined;
    return { ...fields(), ...(hasText && { text: await textOf(write(options.format)) }) } as Answer;
  });
}

/** Finds the hot spots that are beyond chance, and names them. */
export const hotSpots = (files: Public.Files, options?: Public.SpotOptions): Promise<Public.SpotsResult> =>
  analyse(ANALYSES.spots, files, options);

/** Ranks the small circles, such as junctions, that hold the most events or the highest score. */
export const topSites = (files: Public.Files, options?: Public.SiteOptions): Promise<Public.SitesResult> =>
  analyse(ANALYSES.sites, files, options);

/** Finds the circles with more events lately than their own past and the whole map's present explain. */
export const surges = (files: Public.Files, options?: Public.SurgeOptions): Promise<Public.SurgesResult> =>
  analyse(ANALYSES.surges, files, options);

/** Ranks space-time cells by Getis-Ord Gi*. */
export const hotCells = <Given extends Public.CellOptions = object>(
  files: Public.Files,
  options?: Given,
): Promise<Public.CellsResult<Public.PlaceFor<Given>>> => analyse(ANALYSES.cells, files, options);

/** Classifies each place by its history. */
export const patterns = <Given extends Public.PatternOptions = object>(
  files: Public.Files,
  options?: Given,
): Promise<Public.PatternsResult<Public.PlaceFor<Given>>> => analyse(ANALYSES.patterns, files, options);

/**
 * Finds where group `a` has more or less than its usual share, beside group `b` or all other events. With `by` or
 * `around` it gives a table of change.
 */
export const compare = <Given extends Public.CompareOptions>(
  files: Public.Files,
  options: Given,
): Promise<Public.ComparisonFor<Given>> => analyse(ANALYSES.compare, files, options);

/** Counts the points in each zone of a zone file. Saved counts and rows with zone ids need none. */
export const hotZones = (
  files: Public.Files,
  zones?: string,
  options?: Public.ZoneOptions,
): Promise<Public.ZonesResult> => analyse(ANALYSES.zones, files, options, zones);

/** The findings as one HTML page to hand on: the same as `hotspot report`. */
export async function report(files: Public.Files, options: Public.ReportOptions = {}): Promise<Public.ReportResult> {
  const shape = reportShape(options);
  return call(options, shape.groups, { ...ZONES, ...BACKDROP, ...extrasOf(shape) }, async (workspace) => ({
    html: await commands.makeReport(workspace, {
      events: pathsOf(files, options),
      zones: options.zones,
      backdrop: [options.backdrop ?? []].flat(),
    }),
  }));
}

/** Compares an answer file with the right answer. */
export function check(
  files: Public.Files,
  answer: string,
  options: Public.CheckOptions = {},
): Promise<Public.CheckResult> {
  return call(options, CHECK.groups, ZONES, async (workspace) => {
    const comparison = await commands.checkFile(workspace, { events: pathsOf(files), zones: options.zones }, answer);
    const differences = comparison.differences.map((one) => ({
      kind: one.kind,
      key: one.key,
      text: describeDifference(one),
      line: lineOf(one),
    }));
    return {
      identical: isIdentical(comparison),
      verdict: verdictOf(comparison),
      cause: comparison.cause,
      differences,
      form: comparison.form,
    };
  });
}

/** Writes a counts folder, which can then stand for the files. */
export function saveCounts(
  files: Public.Files,
  folder: string,
  options: Public.CountsOptions = {},
): Promise<Public.Result> {
  return call(options, COUNTS.groups, ZONES, (workspace) =>
    commands.saveCounts(workspace, { events: pathsOf(files), zones: options.zones }, folder).then(() => ({})),
  );
}

/** A Spark SQL job that counts `inputs`, laid out like the local `samples`, into the folder `counts`. */
export function sparkJob(
  { samples = [], inputs = [], counts }: { samples?: Public.Files; inputs?: Public.Files; counts: string },
  options: Public.CountsOptions = {},
): Promise<Public.Result & { sql: string }> {
  const paths = { samples: [samples].flat(), inputs: [inputs].flat(), output: counts, zones: options.zones };
  return call(options, ['zones', 'grid', ...IN_PERIOD], ZONES, async (workspace) => ({
    sql: await (await import('./spark.ts')).writeSparkJob(workspace, paths),
  }));
}

function query(
  request: QueryRequest,
  { files, zones, others }: { files: Public.Files; zones?: string; others?: Public.Files },
  options: Public.QueryOptions,
): Promise<Public.CountResult> {
  return call(options, zones === undefined ? IN_PERIOD : ['zones', ...IN_PERIOD], LIST, async (workspace) => {
    checkQuery(request);
    const project = await workspace.project(pathsOf(files), zones);
    const sides = [[], await workspace.beside('points', others && pathsOf(others))];
    const { count } = await jobs.query(project, request, sides, countQuery);
    return { count, ...(options.list && { text: await textOf(await jobs.query(project, request, sides, listQuery)) }) };
  });
}

/** Counts the points in a rectangle or on its boundary. */
export function rangeQuery(files: Public.Files, rectangle: Public.Bounds, options: Public.QueryOptions = {}) {
  return query({ kind: 'range', rectangle: String(rectangle) }, { files }, options);
}

/** Counts the (zone, point) pairs with the point in the zone. */
export function rangeJoin(files: Public.Files, zones: string, options: Public.QueryOptions = {}) {
  return query({ kind: 'rangeJoin' }, { files, zones }, options);
}

/** Counts the points within a distance of a point: planar for a number, great-circle for `'500m'` or `'2km'`. */
export function distanceQuery(
  files: Public.Files,
  point: [number, number],
  distance: number | string,
  options: Public.QueryOptions = {},
) {
  return query({ kind: 'distance', point: String(point), within: String(distance) }, { files }, options);
}

/** Counts the ordered pairs within a distance. With the same files twice, each point pairs with itself too. */
export function distanceJoin(
  files: Public.Files,
  others: Public.Files,
  distance: number | string,
  options: Public.QueryOptions = {},
) {
  return query({ kind: 'distanceJoin', within: String(distance) }, { files, others }, options);
}
