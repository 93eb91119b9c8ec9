import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { fixesGrid } from '../engine/cells/plan.ts';
import { type CellSettings, gridRequest, presetFor } from '../engine/cells/settings.ts';
import { type Answer, parseAnswer } from '../engine/check/answer.ts';
import { StoredCounts } from '../engine/counts/stored-counts.ts';
import { InputError } from '../engine/errors.ts';
import type { FileRef } from '../engine/files/bytes.ts';
import { passedOverNotes } from '../engine/files/members.ts';
import { type Content, groupShapefiles, unpack } from '../engine/files/unpack.ts';
import { KEEP_BYTES } from '../engine/limits.ts';
import { type Glance, glance, openPoints, openZones, readParts } from '../engine/open.ts';
import type { ReadOptions } from '../engine/read/layout.ts';
import type { Source } from '../engine/source.ts';
import { listSome } from '../engine/words.ts';
import type { ZoneOptions, ZoneSet } from '../engine/zones/zone.ts';
import { Dataset } from '../workers/dataset.ts';
import { nodeHost } from '../workers/node/host.ts';
import { Pool, type Watch } from '../workers/pool.ts';
import { Guard, identityOf } from './guard.ts';
import { Paths } from './paths.ts';

const { open } = nodeHost;
const READ_KEYS = [
  'lon',
  'lat',
  'swapAxes',
  'zoneId',
  'time',
  'dateOrder',
  'timeZone',
  'crs',
  'weight',
  'dropoffs',
] as const;

/** A .shp is read with the files of the same name beside it. */
function withCompanions(path: string): string[] {
  if (extname(path).toLowerCase() !== '.shp' || !existsSync(path)) return [path];
  const stem = path.slice(0, -4);
  return [
    path,
    ...['dbf', 'prj', 'cpg', 'shx'].flatMap(
      (type) => [type, type.toUpperCase()].map((one) => `${stem}.${one}`).find(existsSync) ?? [],
    ),
  ];
}

function repeatNotes(files: FileRef[]): string[] {
  const seen = new Set<string | null>();
  return files.flatMap(({ name, handle }) => {
    const identity = 'path' in handle ? identityOf(handle.path) : name;
    return seen.size === seen.add(identity).size
      ? `${name} was given more than once, and its rows count each time.`
      : [];
  });
}

/** The files of one run of the command or one call of the library, each opened once, and the workers that read them. */
export class Workspace {
  readonly guard = new Guard();
  readonly paths = new Paths(this.guard);
  readonly pool = new Pool(nodeHost, 0);
  readonly notes: string[] = [];
  private readonly opened = new Map<string, Promise<unknown>>();

  constructor(readonly watch: Watch = {}) {}

  /** Events, or a counts folder. */
  source(paths: string[], options: ReadOptions): Promise<Source> {
    return this.once(['source', paths, options], async () => {
      // Workers start while the heads are read.
      this.pool.warm(1);
      const seen = await this.glances(paths, options.sheet);
      const counts = seen.filter(({ kind }) => kind === 'counts');
      if (counts.length === 0) return this.datasetOf(seen, options);
      if (counts.length < seen.length)
        throw new InputError(
          counts[0].input.name,
          'counts cannot be joined with files of events. Give one or the other.',
        );
      const stored = new StoredCounts(
        listSome(paths, 3, 200),
        await readParts(
          open,
          counts.map(({ input }) => input),
        ),
      );
      const given = READ_KEYS.find(
        (key) => options[key] !== undefined && !(key === 'weight' && options.weight === stored.weight),
      );
      if (given)
        throw new InputError(
          stored.name,
          `these are counts, so the option ${given} cannot change them. Leave it out, or count again from the events.`,
        );
      return stored;
    });
  }

  /** A grid that is chosen from the data takes several passes, so the points are worth keeping. */
  prepareFor(source: Source, settings: CellSettings): void {
    if (presetFor(settings, source.isCourse) === 'auto' && !fixesGrid(gridRequest(settings)))
      this.pool.budget = KEEP_BYTES;
  }

  async dataset(paths: string[], options: ReadOptions): Promise<Dataset> {
    const source = await this.source(paths, options);
    if (source instanceof Dataset) return source;
    throw new InputError(
      source.name,
      'these are counts, and this needs the points themselves. Give the files of events.',
    );
  }

  async datasetOf(seen: Glance[], options: ReadOptions): Promise<Dataset> {
    const files = [];
    for (const one of seen) {
      if (
        one.kind === 'table' &&
        one.role !== 'points' &&
        (options.lon ?? options.lat ?? options.zoneId) === undefined
      ) {
        const [looks, flag] = one.role === 'zones' ? ['zones', '--zones'] : ['an answer', '--answer'];
        throw new InputError(
          one.input.name,
          `this looks like ${looks}, not events. Give it as ${flag}, or name its columns (--lon, --lat) to read it as events.`,
        );
      }
      files.push(await openPoints(one, options));
    }
    const dataset = new Dataset(this.pool, files);
    dataset.watch = this.watch;
    return dataset;
  }

  zones(path: string, options: ZoneOptions): Promise<ZoneSet> {
    return this.once(['zones', path, options], async () => {
      const seen = await this.glances(withCompanions(path));
      const sets = await Promise.all(seen.map((one) => openZones(open, one, options)));
      if (sets.length === 1) return sets[0];
      // Spark splits one list of rectangles into parts.
      if (sets.every(({ bare }) => bare))
        return { file: path, bare: true, notes: [], zones: sets.flatMap(({ zones }) => zones) };
      throw new InputError(
        path,
        `it holds several zone files (${listSome(
          sets.map(({ file }) => file),
          5,
          200,
        )}). Name one of them.`,
      );
    });
  }

  async answer(path: string): Promise<Answer> {
    const contents = await this.contents([path]);
    const odd = contents.find(({ kind }) => kind !== 'text');
    if (odd) throw new InputError(odd.input.name, 'an answer is a text file. Save it as CSV.');
    return parseAnswer(
      path,
      await readParts(
        open,
        contents.map(({ input }) => input),
      ),
    );
  }

  async glances(paths: string[], sheet?: string): Promise<Glance[]> {
    const seen: Glance[] = [];
    for (const content of await this.contents(paths)) seen.push(await glance(open, content, sheet));
    return seen;
  }

  close(): void {
    this.pool.close();
    this.paths.close();
  }

  private async contents(paths: string[]): Promise<Content[]> {
    const found = await Promise.all(paths.map((path) => this.paths.files(path)));
    const ignored = found.flatMap((one) => one.ignored);
    const contents: Content[] = [];
    this.notes.push(...repeatNotes(found.flatMap(({ files }) => files)));
    for (const group of groupShapefiles(
      found.flatMap(({ files }) => files.map((file) => ({ name: file.name, file }))),
    )) {
      const unpacked = await unpack(open, group);
      contents.push(...unpacked.contents);
      ignored.push(...unpacked.ignored);
    }
    this.notes.push(...passedOverNotes(ignored));
    return contents;
  }

  private once<Result>(key: unknown[], make: () => Promise<Result>): Promise<Result> {
    const result = this.opened.get(JSON.stringify(key)) ?? make();
    this.opened.set(JSON.stringify(key), result);
    return result as Promise<Result>;
  }
}
