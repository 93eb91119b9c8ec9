// What can be asked of files on disk. The command and the library take the same options for each, and run the same steps.
import type { Analysis, CommandShape } from '../engine/analyses/analysis.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { UsageError } from '../engine/base/errors.ts';
import { filtersOf } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import { DETECTED, type OptionKey, type Options, pickOptions } from '../engine/base/options/table.ts';
import { plural } from '../engine/base/words.ts';
import { placesAsked, refuseTwoKindsOfPlaces } from '../engine/grid/plan/request.ts';
import type { Answer } from '../engine/input/course-answer.ts';
import { isCounts } from '../engine/input/formats/counts.ts';
import { type Note, unusedNotes } from '../engine/output/notes.ts';
import { checkAnswer, countsOf } from '../project/jobs.ts';
import type { OpenProject } from '../project/open-project.ts';
import { REPORT, reportShape, sectionsOf } from '../project/other-commands.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { claimFolders } from './outputs.ts';
import type { Workspace } from './workspace.ts';

/**
 * Opens the files, and returns a function that gives the project. With the Spark engine, that function runs the job.
 */
export async function prepare(workspace: Workspace, events: string[], zones?: string, hasCells = true) {
  if (workspace.options.engine === 'spark' && events.length > 0)
    return (await import('./spark.ts')).prepareSpark(workspace, events, zones, hasCells);
  const project = await workspace.project(events, zones);
  return async () => project;
}

/**
 * Decides the kind of places, and refuses options that conflict. A zone file gives the places unless a size for squares
 * or hexagons is set too. It can then only name results, which `namesPlaces` allows.
 */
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

const keysIn = (...groups: Parameters<typeof pickOptions>) => Object.keys(pickOptions(...groups)) as OptionKey[];

/**
 * Notes the options that had no effect on a result. It takes the run's options, since a project that was counted on
 * Spark keeps only some of them.
 */
function unusedOnPlaces(options: Options, { zoneSet, cellSource }: OpenProject, hasBackdrop = false): Note[] {
  const { planar, encoding, ...others } = options;
  const areZones = placesAsked(options) === 'zones' || !cellSource.hasCoordinates;
  const isNaming = options.nameFrom !== DETECTED && options.nameFrom !== 'none';
  return [
    zoneSet || hasBackdrop ? [] : unusedNotes(options, keysIn(options, ['zones']), 'There is no zone file'),
    areZones ? unusedNotes(options, ['cell', 'hex'], 'The places are zones') : [],
    options.value === undefined
      ? []
      : unusedNotes(options, keysIn(others, ['reading', 'events']), 'No events are read'),
    isNaming && !cellSource.events ? unusedNotes(options, ['nameFrom'], 'There are no events to take names from') : [],
  ].flat();
}

/** Settles a subcommand's options, opens its files, and does `work` on them. */
async function withProject<Result>(
  shape: CommandShape,
  workspace: Workspace,
  { events, zones, backdrop = [] }: Paths,
  work: (project: OpenProject) => Promise<Result>,
) {
  const { options } = workspace;
  const isOnPlaces = shape.zoneFile.startsWith('places');
  if (isOnPlaces) settleAsked(options, events, zones, shape.zoneFile === 'places or names');
  // Spark counts rows, so no default may ask for incidents there.
  const defaults = { ...shape.defaults, ...(options.engine === 'spark' && { prefersIncidents: false }) };
  Object.assign(options, defaults, pickOptions(options, shape.groups));
  const project = await (await prepare(workspace, events, zones, isOnPlaces))();
  const result = await work(project);
  if (isOnPlaces) project.notes.push(...unusedOnPlaces(options, project, backdrop.length > 0));
  if (shape.zoneFile === 'places' && placesAsked(options) !== 'zones' && project.cellSource.hasCoordinates)
    project.notes.push(...unusedNotes({ zones }, ['zones'], 'The places are not zones'));
  return { project, result };
}

export interface Paths {
  events: string[];
  zones?: string;
  /** Streets or borders, for the report's maps. */
  backdrop?: string[];
}

/** Gives the result's fields for a program, and its text in any format. */
export async function runAnalysis(asked: Analysis, workspace: Workspace, paths: Paths) {
  const isVariant = ({ variantOf }: Analysis) =>
    variantOf?.command === asked.name && variantOf.isAsked(workspace.options);
  const analysis = Object.values<Analysis>(ANALYSES).find(isVariant) ?? asked;
  const [{ options }, runner] = [workspace, await analysis.load()];
  runner.refuse?.(options);
  if (options.events !== undefined && options.engine === 'spark')
    throw new UsageError(`Spark gives counts, and no rows to list. Use the local engine${mention('engine')}.`);
  const { project, result } = await withProject(analysis, workspace, paths, (opened) => opened.run(analysis));
  project.notes.push(...(runner.scriptNotes?.(result, options) ?? []));
  const behind =
    options.events === undefined ? null : runner.behind?.(result, options.events, project.inputs(analysis));
  const rows = behind && (await (await import('../engine/analyses/regions/behind.ts')).RowsBehind.of(behind));
  if (rows)
    project.notes.push({
      text: `Listed the ${plural(rows.count, 'row')} behind line ${options.events}.`,
      isAside: true,
    });
  return {
    fields: () => runner.fields(result, options),
    write: (format = runner.formatFor?.(result) ?? 'csv') =>
      rows?.csv(behind?.events.signal) ?? runner.write(result, format, options),
  };
}

export async function makeReport(workspace: Workspace, paths: Paths): Promise<string> {
  const { reportOf } = await import('../project/report.ts');
  const { options } = workspace;
  // A weight is for the spots where the sites have a score, and a step is for the spots alone.
  for (const section of sectionsOf(options))
    (await section.load()).refuse?.({ ...options, weight: undefined, step: undefined });
  const backdrops: ProjectFile[] = [];
  for (const path of paths.backdrop ?? []) backdrops.push(...(await workspace.beside('backdrop', path)));
  const { project, result } = await withProject(REPORT, workspace, paths, (opened) =>
    reportOf(opened.withFiles(backdrops)),
  );
  const { groups, also = [] } = reportShape(options);
  const read = [...keysIn(options, groups), ...also];
  const unread = keysIn(options, REPORT.groups).filter(
    (key) => !read.includes(key) && key !== 'preset' && key !== 'places',
  );
  project.notes.push(...unusedNotes(options, unread, 'The report has no section for it'));
  project.notes.push(...unusedNotes(workspace.options, ['top'], 'A report lists a fixed number of spots'));
  return result;
}

export async function checkFile(workspace: Workspace, { events, zones }: Paths, answer: string) {
  refuseTwoKindsOfPlaces(workspace.options);
  const [{ opened }] = await workspace.beside('answer', answer);
  return checkAnswer(await workspace.project(events, zones), opened.answer as Answer);
}

export async function saveCounts(workspace: Workspace, { events, zones }: Paths, folder: string) {
  const { options } = workspace;
  refuseTwoKindsOfPlaces(options);
  const write = claimFolders(workspace.guard, [{ folder, part: 'part-00000.txt', isOutput: isCounts }]);
  const project = await (await prepare(workspace, events, zones))();
  await write([await countsOf(project)]);
  project.notes.push(...unusedOnPlaces(options, project));
  if (options.places === 'zones' || !project.cellSource.hasCoordinates)
    project.notes.push(
      ...unusedNotes(options, ['bounds'], 'Every zone is saved, and an area is chosen when the counts are opened'),
    );
}
