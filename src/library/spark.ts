// Writes the Spark job for a workspace's options, and runs it with the user's spark-sql.

import { writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError, UsageError } from '../engine/base/errors.ts';
import { MiB } from '../engine/base/limits.ts';
import { mention } from '../engine/base/options/mention.ts';
import { type Options, pickOptions } from '../engine/base/options/table.ts';
import { listSome } from '../engine/base/words.ts';
import { placesAsked, refuseTwoKindsOfPlaces } from '../engine/grid/plan/request.ts';
import { presetFor } from '../engine/grid/presets.ts';
import { COURSE_ROW } from '../engine/input/course-layout.ts';
import { blobFile } from '../engine/input/files/bytes.ts';
import type { Input } from '../engine/input/files/input.ts';
import { needsZones } from '../engine/sources/in-zones.ts';
import { cannotExpress, refuseFeatures } from '../engine/spark/refusals.ts';
import { literalPath } from '../engine/spark/sql-text.ts';
import { takeIn } from '../project/intake.ts';
import { sparkJobOf } from '../project/jobs.ts';
import type { OpenProject } from '../project/open-project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { findSparkSql, runSparkSql } from './spark-sql.ts';
import type { Workspace } from './workspace.ts';

const SAMPLE_BYTES = 64 * MiB;

const isUri = (path: string) => /^[a-z][a-z\d+.-]+:\//i.test(path);

/**
 * Returns the path for Spark, or throws if Spark would misread the file. It recognises gzip and bzip2 by the name
 * alone, and silently skips files with certain names.
 */
function sparkPath({ name, file, entry, gzip, bzip2, core, utf16 }: Input): string {
  if (entry || file.handle instanceof Blob)
    throw cannotExpress(name, 'a zip archive or a workbook', 'Unpack it, or use the local engine.');
  if (utf16) throw cannotExpress(name, 'UTF-16 text', 'Save it as UTF-8.');
  const { path } = file.handle;
  if (Boolean(gzip) !== path.endsWith('.gz'))
    throw new InputError(name, 'Spark takes a file for gzip when its name ends in .gz, and only then. Rename it.');
  if (Boolean(bzip2) !== path.endsWith('.bz2'))
    throw new InputError(name, 'Spark takes a file for bzip2 when its name ends in .bz2, and only then. Rename it.');
  if (core) throw cannotExpress(name, 'a Darwin Core archive', 'Use the local engine.');
  if (/^[._]|:|\._COPYING_$/.test(basename(path)))
    throw new InputError(name, 'Spark does not read files whose name begins with _ or . or holds a colon. Rename it.');
  return `file:${literalPath(path)}`;
}

const sparkPaths = (files: ProjectFile[]) =>
  files.map(({ name, contents, heads }) => {
    refuseFeatures(name, heads.at(0)?.table);
    return sparkPath(contents[0].input);
  });

/** With no sample, the data is taken to be in the course's layout. */
async function usualSample({ pool }: Workspace, settings: Options | null): Promise<ProjectFile[]> {
  if (
    settings &&
    placesAsked(settings) !== 'hexagons' &&
    !presetFor(settings, 'course').grid &&
    !(settings.cell && settings.step && settings.bounds)
  )
    throw new UsageError(`With no sample to choose a grid from, give all of it${mention('cell', 'step', 'bounds')}.`);
  const input = { name: "the course's layout", file: blobFile('course', new Blob([COURSE_ROW])) };
  return (await takeIn(pool.host.open, [input], { role: 'points', name: input.name })).files;
}

/** Opens a project on about the first `SAMPLE_BYTES` of the files. `settings` is null if only zones are counted. */
async function sampled(workspace: Workspace, paths: string[], zones: string | undefined, settings: Options | null) {
  const sample = paths.length > 0 ? await workspace.files('points', paths) : await usualSample(workspace, settings);
  const project = await workspace.projectOf([...(await workspace.files('zones', zones)), ...sample]);
  let bytes = 0;
  for (const file of sample.flatMap(({ opened }) => opened.points ?? [])) {
    file.slots = file.slots.filter(({ part }) => {
      bytes += part.bytes;
      return bytes - part.bytes < SAMPLE_BYTES;
    });
  }
  return project;
}

/**
 * The local paths that a Spark path or pattern may touch: itself, and the folder above its first wildcard. A remote URI
 * has none.
 */
function localPath(uri: string): string[] {
  const path = uri.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, '');
  return isUri(path) ? [] : [path, path.replace(/[^/]*[*?[{].*/, '') || '.'];
}

export interface JobPaths {
  samples: string[];
  zones?: string;
  inputs: string[];
  output: string;
}

export async function writeSparkJob(workspace: Workspace, { samples, zones, inputs, output }: JobPaths) {
  const { guard, options: settings } = workspace;
  refuseTwoKindsOfPlaces(settings);
  if (inputs.length + samples.length === 0) throw new UsageError('Name the data, a local sample of it, or both.');
  for (const path of inputs.flatMap(localPath)) guard.reads(path);
  for (const path of localPath(output).slice(0, 1)) guard.replaces(path, `counts to ${output}`);
  const project = await sampled(workspace, samples, zones, settings);
  const named = inputs.length > 0 ? inputs : sparkPaths(project.data);
  return sparkJobOf(project, { inputs: named, output, settings, zones: project.zoneSet });
}

/** Checks all that can be checked without Spark, and returns a function that runs the job and opens its counts. */
export async function prepareSpark(
  workspace: Workspace,
  events: string[],
  zones: string | undefined,
  hasCells: boolean,
) {
  const { paths, options } = workspace;
  const settings = hasCells ? options : null;
  if (!hasCells && (options.from ?? options.to) !== undefined)
    throw new UsageError(
      `Spark counts zones over all time. Leave the period out${mention('from', 'to')}, or use the local engine${mention('engine')}.`,
    );
  const local = events.filter((path) => !isUri(path));
  const inputs = [...sparkPaths(await workspace.files('points', local)), ...events.filter(isUri)];
  const sample = await sampled(workspace, options.sample === undefined ? local : [options.sample], zones, settings);
  if (!hasCells && !sample.zoneSet && sample.source('zones').hasCoordinates) throw needsZones();
  const work = paths.scratchFolder();
  const shared = options.scratch === undefined ? work : paths.scratchFolder(resolve(options.scratch));
  const output = join(shared.folder, 'counts');
  const job = { inputs, output: `file:${output}`, isOutputNew: true, settings, zones: sample.zoneSet };
  writeFileSync(join(work.folder, 'job.sql'), await sparkJobOf(sample, job));
  const program = findSparkSql();

  return async (): Promise<OpenProject> => {
    await runSparkSql(program, work.folder, options.master);
    const [counts] = await workspace.files('points', output);
    counts.name = listSome(events, 3, 200);
    const kept = sample.files.filter(({ role }) => role === 'zones');
    const project = await workspace.projectOf(
      [...kept, counts],
      pickOptions(options, ['grid', 'period', 'rates', 'statistic', 'ranking']),
    );
    for (const { remove } of [work, shared]) remove();
    return project;
  };
}
