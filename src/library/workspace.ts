import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../engine/base/errors.ts';
import { KEEP_BYTES } from '../engine/base/limits.ts';
import { filtersOf } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import { DETECTED, type OptionKey, type Options, pickOptions } from '../engine/base/options/table.ts';
import { listSome } from '../engine/base/words.ts';
import { checkOptions } from '../engine/grid/check-options.ts';
import { asksForIncidents } from '../engine/grid/presets.ts';
import { passedOverNotes } from '../engine/input/files/members.ts';
import type { Note } from '../engine/output/notes.ts';
import { mergeNotes } from '../project/data-sets/warnings.ts';
import { takeIn } from '../project/intake.ts';
import { OpenProject } from '../project/open-project.ts';
import type { FileRole } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { nodeHost } from '../workers/node/host.ts';
import { isLarge } from '../workers/node/threads.ts';
import { Pool, type Watch } from '../workers/pool.ts';
import { watchedOpen } from '../workers/watched-open.ts';
import { Guard } from './guard.ts';
import { Paths, splitArchivePaths } from './paths.ts';

/** A .shp is read with the files of the same name beside it. */
function withCompanions(path: string, _: number, given: string[]): string[] {
  if (extname(path).toLowerCase() !== '.shp' || !existsSync(path)) return [path];
  const beside = (type: string) => [type, type.toUpperCase()].map((one) => path.slice(0, -3) + one).find(existsSync);
  return [
    path,
    ...['dbf', 'prj', 'cpg', 'shx'].flatMap((type) => beside(type) ?? []).filter((one) => !given.includes(one)),
  ];
}

/** A script names its files' roles, so a file that is not what it was given as is an error. */
function refuseMisfit({ name, heads, role }: ProjectFile, options: Options): void {
  const table = heads.at(0)?.table;
  // Features may be a mix, and those that are no points are reported. Polygons in Parquet may have a lon and a lat.
  const looks = table?.format.kind === 'text' && heads[0].role;
  if (role !== 'points' || !looks || looks === role || (options.lon ?? options.lat ?? options.zoneId) !== undefined)
    return;
  const what =
    looks === 'zones' ? `zones. Give it as those${mention('zones')}` : `an answer. Give it as one${mention('answer')}`;
  throw new InputError(
    name,
    `this looks like ${what}, or name its columns${mention('lon', 'lat')} to read it as events.`,
  );
}

function refuseChanges({ name, opened: { counts } }: ProjectFile, options: Options): void {
  counts?.requireFilters(filtersOf(options));
  const { sheet, planar, where, hours, weekdays, dayStart, ...given } = pickOptions(options, ['reading', 'events']);
  const naming = (options.nameFrom ?? DETECTED) === DETECTED || options.nameFrom === 'none' ? [] : ['nameFrom'];
  const [key] = [
    ...Object.keys(given),
    ...naming,
    ...((counts?.plan.areIncidents ? options.count === 'rows' : asksForIncidents(options)) ? ['count'] : []),
    ...((options.weight ?? counts?.weight) === counts?.weight ? [] : ['weight']),
  ];
  if (!counts || !key) return;
  const fix = `Leave it out${mention(key as OptionKey)}, or count again from the events.`;
  throw new InputError(name, `these are counts, so the option ${key} cannot change them. ${fix}`);
}

/** The files of one run of the command or one call of the library, each opened once, and the workers that read them. */
export class Workspace {
  readonly guard = new Guard();
  readonly paths: Paths;
  readonly pool = new Pool(nodeHost, KEEP_BYTES.script, false);
  private readonly noted: Note[][] = [];
  private readonly opened = new Map<string, Promise<ProjectFile[]>>();

  constructor(
    readonly options: Options,
    watch: Watch,
  ) {
    checkOptions(options);
    this.pool.watch = watch;
    this.paths = new Paths(this.guard, options.engine === 'spark');
  }

  /** Those of every project so far, each once. */
  get notes(): Note[] {
    return [...new Map(this.noted.flat().map((note) => [JSON.stringify(note), note])).values()];
  }

  /** `events` are files of events, or a counts folder. */
  async project(events: string[], zones?: string): Promise<OpenProject> {
    // Workers start while the heads are read.
    this.pool.warm(events.some(isLarge) ? undefined : 1);
    return this.projectOf([...(await this.files('zones', zones)), ...(await this.files('points', events))]);
  }

  async projectOf(files: ProjectFile[], options = this.options): Promise<OpenProject> {
    const project = await OpenProject.open(this.pool, files, options);
    const counts = files.find(({ role }) => role === 'counts');
    if (counts && files.some(({ role }) => role === 'points'))
      throw new InputError(counts.name, 'counts cannot be joined with files of events. Give one or the other.');
    for (const file of files) {
      refuseMisfit(file, options);
      if (file.opened.problem !== undefined) throw file.opened.problem;
      refuseChanges(file, options);
    }
    const events = files.filter(({ opened }) => opened.points);
    const merging = events.length > 1 ? await mergeNotes(nodeHost.open, events, this.pool.watch.signal) : [];
    this.noted.push(
      merging.map((text) => ({ text })),
      project.notes,
    );
    return project;
  }

  /** The same files for the same paths. */
  files(role: FileRole, given: string | string[] = []): Promise<ProjectFile[]> {
    const key = JSON.stringify([role, [given].flat()]);
    const files = this.opened.get(key) ?? this.takeIn(role, [given].flat());
    this.opened.set(key, files);
    return files;
  }

  /** Files that stand beside a project's own: the other side of a join, or an answer. */
  async beside(role: FileRole, paths?: string | string[]): Promise<ProjectFile[]> {
    return (await this.projectOf(await this.files(role, paths))).files;
  }

  close(): void {
    this.pool.close();
    this.paths.close();
  }

  private async takeIn(role: FileRole, paths: string[]): Promise<ProjectFile[]> {
    const open = watchedOpen(nodeHost.open, this.pool.watch);
    const { onDisk, members } = splitArchivePaths(paths);
    const given = onDisk.flatMap(withCompanions);
    const found = await Promise.all(given.map((path) => this.paths.files(open, path)));
    const inputs = found.flatMap((one) => one.inputs);
    const wanted = new Map(
      inputs.flatMap((input) =>
        [...members].filter(([path]) => path === input.name).map(([, own]) => [input, own] as const),
      ),
    );
    const name = listSome(paths, 3, 200);
    const { files, errors, notes } = await takeIn(open, inputs, { role, name, members: wanted });
    if (errors.length > 0) throw errors[0];
    const passedOver = passedOverNotes(found.flatMap(({ ignored }) => ignored));
    this.noted.push([...passedOver, ...notes].map((text) => ({ text })));
    return files;
  }
}
