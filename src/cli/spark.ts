// Writes the Spark job for the command's flags, and runs it with the user's spark-sql.
import { writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { CellSettings } from '../engine/cells/settings.ts';
import { StoredCounts } from '../engine/counts/stored-counts.ts';
import { COURSE_ROW } from '../engine/detect/course.ts';
import { InputError, UsageError } from '../engine/errors.ts';
import { blobFile } from '../engine/files/bytes.ts';
import type { Input } from '../engine/files/input.ts';
import { MiB } from '../engine/limits.ts';
import { type Glance, glance, readParts } from '../engine/open.ts';
import type { Source } from '../engine/source.ts';
import { cannotExpress } from '../engine/spark/refusals.ts';
import { literalPath } from '../engine/spark/sql-text.ts';
import { listSome } from '../engine/words.ts';
import type { ZoneSet } from '../engine/zones/zone.ts';
import { planSparkJob, type SparkRequest } from '../workers/spark-job.ts';
import { readOptions } from './options.ts';
import type { Run } from './run.ts';
import { findSparkSql, runSparkSql } from './spark-sql.ts';

const SAMPLE_BYTES = 64 * MiB;

const isUri = (path: string) => /^[a-z][a-z\d+.-]+:\//i.test(path);

/** Spark tells gzip by the name, and passes over some names in silence. */
function sparkPath({ name, file, entry, gzip, utf16 }: Input): string {
  if (entry || file.handle instanceof Blob)
    throw cannotExpress(name, 'a zip archive or a workbook', 'Unpack it, or use the local engine.');
  if (utf16) throw cannotExpress(name, 'UTF-16 text', 'Save it as UTF-8.');
  const { path } = file.handle;
  if (Boolean(gzip) !== path.endsWith('.gz'))
    throw new InputError(name, 'Spark takes a file for gzip when its name ends in .gz, and only then. Rename it.');
  if (/^[._]|:|\._COPYING_$/.test(basename(path)))
    throw new InputError(name, 'Spark does not read files whose name begins with _ or . or holds a colon. Rename it.');
  return `file:${literalPath(path)}`;
}

/** With no sample, the data is taken to be in the course's layout. */
async function sampleOf(run: Run, paths: string[], settings: CellSettings | null): Promise<Glance[]> {
  if (paths.length > 0) return run.workspace.glances(paths, run.flags.sheet);
  const isFixed = settings?.cell !== undefined && settings.step !== undefined && settings.bounds !== undefined;
  const wantsAuto =
    settings &&
    (settings.preset === 'auto' ||
      [settings.cell, settings.step, settings.bounds, settings.from, settings.to].some(Boolean));
  if (wantsAuto && !isFixed)
    throw new UsageError('With no sample to choose a grid from, give all of --cell, --step and --bounds.');
  const input = { name: "the course's layout", file: blobFile('course', new Blob([COURSE_ROW])) };
  return [await glance(run.workspace.pool.host.open, { kind: 'text', input })];
}

async function planOn(run: Run, seen: Glance[], request: SparkRequest) {
  const sample = await run.workspace.datasetOf(seen, readOptions(run.flags));
  let bytes = 0;
  for (const file of sample.files) {
    file.slots = file.slots.filter(({ part }) => {
      bytes += part.bytes;
      return bytes - part.bytes < SAMPLE_BYTES;
    });
  }
  return planSparkJob(sample, seen[0].kind === 'table' ? seen[0].table.rows : [], request);
}

/** What a path or pattern of Spark's stands for on this computer: at most the folder above its first wildcard. */
function localPath(uri: string): string[] {
  const path = uri.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, '');
  return isUri(path) ? [] : [path, path.replace(/[^/]*[*?[{].*/, '') || '.'];
}

export async function exportSparkJob(run: Run, samples: string[], request: SparkRequest): Promise<string> {
  const { guard } = run.workspace;
  for (const path of request.inputs.flatMap(localPath)) guard.reads(path);
  for (const path of localPath(request.output).slice(0, 1)) guard.replaces(path, `counts to ${request.output}`);
  const seen = await sampleOf(run, samples, request.settings);
  const inputs = request.inputs.length > 0 ? request.inputs : seen.map(({ input }) => sparkPath(input));
  const { sql, notes } = await planOn(run, seen, { ...request, inputs });
  run.terminal.say(...notes);
  return sql;
}

/** Checks all that can be checked, and returns the step that runs the job. */
export async function prepareSpark(
  run: Run,
  paths: string[],
  settings: CellSettings | null,
  zones: ZoneSet | null,
): Promise<() => Promise<Source>> {
  const { workspace, flags, terminal } = run;
  const local = await workspace.glances(
    paths.filter((path) => !isUri(path)),
    flags.sheet,
  );
  const inputs = [...local.map(({ input }) => sparkPath(input)), ...paths.filter(isUri)];
  const seen =
    flags.sample === undefined && local.length > 0
      ? local
      : await sampleOf(run, flags.sample === undefined ? [] : [flags.sample], settings);
  const work = workspace.paths.scratchFolder();
  const output = join(
    flags.scratch === undefined ? work : workspace.paths.scratchFolder(resolve(flags.scratch)),
    'counts',
  );
  const { sql } = await planOn(run, seen, { inputs, output: `file:${output}`, isOutputNew: true, settings, zones });
  const program = findSparkSql();

  return async () => {
    writeFileSync(join(work, 'job.sql'), sql);
    terminal.say('Counting on Spark…');
    await runSparkSql(program, work, flags.master);
    const parts = (await workspace.glances([output])).map(({ input }) => input);
    return new StoredCounts(listSome(paths, 3, 200), await readParts(workspace.pool.host.open, parts));
  };
}
