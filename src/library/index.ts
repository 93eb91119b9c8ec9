// Hotspot Explorer for Node programs. docs/library.md is its manual.

import { patternRow, writeCells, writePatterns } from '../engine/analyses/cells/write.ts';
import { describeDifference, verdictOf } from '../engine/analyses/check/differences.ts';
import { describeArea } from '../engine/analyses/compare/words.ts';
import { rankPlaces, writeCompared } from '../engine/analyses/compare/write.ts';
import { OPTION_GROUPS } from '../engine/analyses/option-groups.ts';
import { checkQuery, type QueryRequest } from '../engine/analyses/queries/run.ts';
import { describeSpot } from '../engine/analyses/spots/sentence.ts';
import { spotRow, writeSpots } from '../engine/analyses/spots/write.ts';
import { writeZones, zoneFields } from '../engine/analyses/zones/write.ts';
import { CELL_FORMATS, TABLE_FORMATS, ZONE_FORMATS } from '../engine/base/options/formats.ts';
import { placesWithPatterns } from '../engine/statistics/patterns.ts';
import { rankCells } from '../engine/statistics/ranking.ts';
import { asKeys, call, formats, LIST, pathsOf, textOf, ZONES } from './call.ts';
import * as commands from './commands.ts';
import { inspectSource } from './inspection.ts';
import type * as Public from './types.ts';

export type * from './types.ts';

const { counted } = commands;

/** What the files hold and how they were read: the same as `hotspot inspect --json`. */
export async function inspect(
  files: Public.Files,
  options: Public.ReadOptions = {},
): Promise<Public.Inspection & Public.Result> {
  const inspection = await call(options, OPTION_GROUPS.inspect, {}, async (workspace) =>
    inspectSource((await workspace.project(pathsOf(files))).source('cells')),
  );
  return { ...inspection, assumptions: inspection.assumptions.map(asKeys) };
}

/** Ranks space-time cells by Getis-Ord Gi*. */
export function hotCells<Given extends Public.CellOptions = object>(
  files: Public.Files,
  given?: Given,
): Promise<Public.CellsResult<Public.PlaceFor<Given>>> {
  const options: Public.CellOptions = given ?? {};
  return call(options, OPTION_GROUPS.cells, { ...ZONES, ...formats(CELL_FORMATS) }, async (workspace) => {
    const { hot } = await commands.findCells(workspace, pathsOf(files, options), options.zones);
    const ranked = rankCells(hot, options);
    return {
      cells: ranked.map((cell) => hot.describe(cell) as Public.Cell<Public.PlaceFor<Given>>),
      preset: hot.rules.preset,
      neighbours: hot.rules.neighbours,
      answer: await textOf(writeCells(hot, ranked, 'answer')),
      ...(options.format && { text: await textOf(writeCells(hot, ranked, options.format)) }),
    };
  });
}

/** Finds the hot spots that are beyond chance, and names them. */
export function hotSpots(files: Public.Files, options: Public.SpotOptions = {}): Promise<Public.SpotsResult> {
  return call(options, OPTION_GROUPS.spots, { ...ZONES, ...formats(TABLE_FORMATS) }, async (workspace) => {
    const found = await commands.findSpots(workspace, pathsOf(files, options), options.zones);
    return {
      spots: found.spots.map((spot) => ({
        ...spotRow(found.hot, spot),
        sentence: `${spot.name}: ${describeSpot(found, spot)}`,
        week: spot.week && [...spot.week],
      })),
      ...(options.format && { text: await textOf(writeSpots(found, options.format)) }),
    };
  });
}

/** The hot spots as one HTML page to hand on: the same as `hotspot report`. */
export function report(files: Public.Files, options: Public.ReportOptions = {}): Promise<Public.ReportResult> {
  return call(options, OPTION_GROUPS.report, ZONES, async (workspace) => ({
    html: await commands.makeReport(workspace, pathsOf(files, options), options.zones),
  }));
}

/** Classifies each place by its history. */
export function patterns<Given extends Public.PatternOptions = object>(
  files: Public.Files,
  given?: Given,
): Promise<Public.PatternsResult<Public.PlaceFor<Given>>> {
  const options: Public.PatternOptions = given ?? {};
  return call(options, OPTION_GROUPS.patterns, { ...ZONES, ...formats(TABLE_FORMATS) }, async (workspace) => {
    const hot = await commands.findPatterns(workspace, pathsOf(files), options.zones);
    return {
      places: placesWithPatterns(hot).map(
        (place) => patternRow(hot, place) as Public.PlaceFor<Given> & Public.PlacePattern,
      ),
      ...(options.format && { text: await textOf(writePatterns(hot, options.format)) }),
    };
  });
}

/** Finds where group `a` has more or less than its usual share, beside group `b` or all other events. */
export function compare<Given extends Public.CompareOptions>(
  files: Public.Files,
  given: Given,
): Promise<Public.CompareResult<Public.PlaceFor<Given>>> {
  // Plain JavaScript may give none, and is then told what is missing.
  const options: Partial<Public.CompareOptions> = given ?? {};
  return call(options, OPTION_GROUPS.compare, { ...ZONES, ...formats(TABLE_FORMATS) }, async (workspace) => {
    const compared = await commands.findDifferences(workspace, pathsOf(files), options.zones);
    const ranked = rankPlaces(compared, options);
    return {
      places: ranked.map((place) => compared.shares.describe(place) as Public.PlaceFor<Given> & Public.ComparedPlace),
      areas: compared.areas.map((area) => {
        const { rank, name, side, lon, lat, a, b, ratio, places } = area;
        const sentence = `${name}: ${describeArea(compared, area)}`;
        return { rank, name, side, lon, lat, places: places.length, a, b, ratio, sentence };
      }),
      ...(options.format && { text: await textOf(writeCompared(compared, ranked, options.format)) }),
    };
  });
}

/** Counts the points in each zone of a zone file. Saved counts and rows with zone ids need none. */
export function hotZones(
  files: Public.Files,
  zones?: string,
  options: Public.ZoneOptions = {},
): Promise<Public.ZonesResult> {
  return call(options, OPTION_GROUPS.zones, formats(ZONE_FORMATS), async (workspace) => {
    const hot = await (await counted(workspace, pathsOf(files), zones, false)).zones();
    return {
      zones: hot.counts.map((one) => ({ ...zoneFields(one), repeat: one.isRepeat })),
      answer: await textOf(writeZones(hot, 'answer')),
      ...(options.format && { text: await textOf(writeZones(hot, options.format)) }),
    };
  });
}

/** Compares an answer file with the right answer. */
export function check(
  files: Public.Files,
  answer: string,
  options: Public.CheckOptions = {},
): Promise<Public.CheckResult> {
  return call(options, OPTION_GROUPS.check, ZONES, async (workspace) => {
    const comparison = await commands.checkAnswer(workspace, pathsOf(files), answer, options.zones);
    const differences = comparison.differences.map((one) => ({
      kind: one.kind,
      key: one.key,
      text: describeDifference(one),
    }));
    return {
      identical: differences.length === 0,
      verdict: verdictOf(comparison),
      cause: comparison.cause,
      differences,
    };
  });
}

/** Writes a counts folder, which can then stand for the files. */
export function saveCounts(
  files: Public.Files,
  folder: string,
  options: Public.CountsOptions = {},
): Promise<Public.Result> {
  return call(options, OPTION_GROUPS.counts, ZONES, (workspace) =>
    commands.saveCounts(workspace, pathsOf(files), folder, options.zones).then(() => ({})),
  );
}

/** A Spark SQL job that counts `inputs`, laid out like the local `samples`, into the folder `counts`. */
export function sparkJob(
  { samples = [], inputs = [], counts }: { samples?: Public.Files; inputs?: Public.Files; counts: string },
  options: Public.CountsOptions = {},
): Promise<Public.Result & { sql: string }> {
  const paths = { samples: [samples].flat(), inputs: [inputs].flat(), output: counts, zones: options.zones };
  return call(options, OPTION_GROUPS.sparkJob, ZONES, async (workspace) => ({
    sql: await (await import('./spark.ts')).writeSparkJob(workspace, paths),
  }));
}

function query(
  request: QueryRequest,
  { files, zones, others }: { files: Public.Files; zones?: string; others?: Public.Files },
  options: Public.QueryOptions,
): Promise<Public.CountResult> {
  return call(options, zones === undefined ? OPTION_GROUPS.query : OPTION_GROUPS.join, LIST, async (workspace) => {
    checkQuery(request);
    const project = await workspace.project(pathsOf(files), zones);
    const sides = [[], await workspace.beside('points', others && pathsOf(others))];
    const { count } = await project.count(request, sides);
    return { count, ...(options.list && { text: await textOf(await project.list(request, sides)) }) };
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
