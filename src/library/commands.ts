// What can be asked of files on disk. The command and the library take the same options for each, and run the same steps.
import type { Area, Compared } from '../engine/analyses/compare/compare.ts';
import { describeArea } from '../engine/analyses/compare/words.ts';
import { describeSpot } from '../engine/analyses/spots/sentence.ts';
import type { Spots } from '../engine/analyses/spots/spots.ts';
import { UsageError } from '../engine/base/errors.ts';
import { filtersOf } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import { DETECTED, type Options } from '../engine/base/options/table.ts';
import { parseStep } from '../engine/base/options/values.ts';
import { excerpt } from '../engine/base/words.ts';
import { placesAsked, refuseTwoKindsOfPlaces } from '../engine/grid/plan/request.ts';
import type { Defaults } from '../engine/grid/presets.ts';
import type { Answer } from '../engine/input/course-answer.ts';
import { isCounts } from '../engine/input/formats/counts.ts';
import { wholeMapNote } from '../engine/statistics/cautions.ts';
import type { Project } from '../project/project.ts';
import { claimFolders } from './outputs.ts';
import {
  unusedInComparison,
  unusedInReport,
  unusedInZoneCounts,
  unusedOnPlaces,
  unusedZoneFile,
} from './unused-options.ts';
import type { Workspace } from './workspace.ts';

const SPOTS_TOLD = 5;

/** Opens the files. What it returns gives the project, which on Spark means running the job. */
export async function prepare(workspace: Workspace, events: string[], zones?: string, hasCells = true) {
  if (workspace.options.engine === 'spark' && events.length > 0)
    return (await import('./spark.ts')).prepareSpark(workspace, events, zones, hasCells);
  const project = await workspace.project(events, zones);
  return async () => project;
}

export async function counted(...request: Parameters<typeof prepare>): Promise<Project> {
  return (await prepare(...request))();
}

/** A zone file alone gives the places. Beside a size for squares or hexagons it can only name things, if `namesPlaces`. */
function settleAsked(options: Options, events: string[], zones: string | undefined, namesPlaces: boolean): void {
  const { cell, hex, value, per } = options;
  const refuse = (cause: string, ...keys: Parameters<typeof mention>) => {
    throw new UsageError(`${cause}${mention(...keys)}.`);
  };
  refuseTwoKindsOfPlaces(options);
  if (value === undefined && events.length === 0)
    refuse('Give files of events, or take the numbers from a zone file', 'zones', 'value');
  if (value !== undefined && (events.length > 0 || filtersOf(options) || options.weight !== undefined))
    refuse(
      'A property of the zones takes the place of events. Leave out the events with their filters and weight, or the property',
      'value',
    );
  if (zones !== undefined && (cell ?? hex) === undefined) options.places ??= 'zones';
  const places = placesAsked(options) ?? 'squares';
  if (places !== 'zones' && (value ?? per) !== undefined)
    refuse(
      `Only zones have properties, not ${places}. Leave one out`,
      value ? 'value' : 'per',
      hex === undefined ? 'places' : 'hex',
    );
  if (places !== 'zones' && zones !== undefined && !namesPlaces && options.places === undefined)
    refuse(`Places are zones or ${places}, not both. Leave one out`, 'zones', hex === undefined ? 'cell' : 'hex');
}

export async function findCells(workspace: Workspace, events: string[], zones?: string) {
  settleAsked(workspace.options, events, zones, false);
  const project = await counted(workspace, events, zones);
  const hot = await project.cells();
  const areZones = hot.space.noun === 'zone';
  project.notes.push(...unusedOnPlaces(workspace.options, project, areZones));
  if (zones !== undefined && !areZones) project.notes.push(unusedZoneFile());
  return { project, hot };
}

/** The cells, with what is said of the whole map's change. */
export async function findPatterns(workspace: Workspace, events: string[], zones?: string) {
  const { project, hot } = await findCells(workspace, events, zones);
  const text = hot.rules.test === 'poisson' && wholeMapNote(hot);
  if (text) project.notes.push({ text });
  return hot;
}

async function allSpots(workspace: Workspace, events: string[], zones?: string) {
  const { options } = workspace;
  settleAsked(options, events, zones, true);
  options.preset ??= 'robust';
  options.nameFrom ??= DETECTED;
  Object.assign(options, { prefersIncidents: options.engine !== 'spark' } satisfies Defaults);
  const project = await counted(workspace, events, zones);
  const found = await project.spots();
  project.notes.push(...unusedOnPlaces(options, project, found.hot.space.noun === 'zone'));
  return { project, found };
}

export async function makeReport(workspace: Workspace, events: string[], zones?: string): Promise<string> {
  const { project, found } = await allSpots(workspace, events, zones);
  project.notes.push(...unusedInReport(workspace.options));
  return (await import('../project/report.ts')).reportOf(project, found);
}

/** Every spot is listed unless `top` is given. */
export async function findSpots(workspace: Workspace, events: string[], zones?: string): Promise<Spots> {
  const { options } = workspace;
  const { project, found } = await allSpots(workspace, events, zones);
  const spots =
    options.top === undefined || options.top === 'all' ? found.spots : found.spots.slice(0, Number(options.top));
  project.notes.push(
    ...spots.slice(0, SPOTS_TOLD).map((spot) => ({
      text: `${spot.rank}. ${excerpt(spot.name, 60)}: ${describeSpot(found, spot)}`,
      isAside: true,
    })),
  );
  return { ...found, spots };
}

export async function findDifferences(workspace: Workspace, events: string[], zones?: string): Promise<Compared> {
  const { options } = workspace;
  if (!options.a?.length)
    throw new UsageError(`A comparison needs a group A, such as hours:22-4. Choose its events${mention('a')}.`);
  if (parseStep(options.step ?? 'none') !== 'none')
    throw new UsageError(
      `A comparison has no steps. Leave the step out${mention('step')}; to compare periods, give them as the groups${mention('a', 'b')}.`,
    );
  settleAsked(options, events, zones, true);
  options.nameFrom ??= DETECTED;
  const project = await workspace.project(events, zones);
  const compared = await project.compare();
  project.notes.push(
    ...unusedOnPlaces(options, project, compared.grid.space.kind === 'zones'),
    ...unusedInComparison(options),
  );
  const told = (area: Area) => `${area.rank}. ${excerpt(area.name, 60)}: ${describeArea(compared, area)}`;
  project.notes.push(...compared.areas.slice(0, SPOTS_TOLD).map((area) => ({ text: told(area), isAside: true })));
  return compared;
}

export async function checkAnswer(workspace: Workspace, events: string[], answer: string, zones?: string) {
  refuseTwoKindsOfPlaces(workspace.options);
  const [{ opened }] = await workspace.beside('answer', answer);
  return (await workspace.project(events, zones)).check(opened.answer as Answer);
}

export async function saveCounts(workspace: Workspace, events: string[], folder: string, zones?: string) {
  const { options } = workspace;
  refuseTwoKindsOfPlaces(options);
  const write = claimFolders(workspace.guard, [{ folder, part: 'part-00000.txt', isOutput: isCounts }]);
  const project = await counted(workspace, events, zones);
  await write([await project.counts()]);
  const areZones = options.places === 'zones' || !project.cellSource.hasCoordinates;
  project.notes.push(...unusedOnPlaces(options, project, areZones), ...(areZones ? unusedInZoneCounts(options) : []));
}
