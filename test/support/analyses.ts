// An analysis of files held in memory, run as the command runs it, with the real pool in this thread.
import { ANALYSES } from '../../src/engine/analyses/index.ts';
import { RowsBehind } from '../../src/engine/analyses/regions/behind.ts';
import { flagOf, worded } from '../../src/engine/base/options/mention.ts';
import { openBlob } from '../../src/engine/input/files/blob.ts';
import { blobFile } from '../../src/engine/input/files/bytes.ts';
import { takeIn } from '../../src/project/intake.ts';
import { OpenProject } from '../../src/project/open-project.ts';
import { Pool } from '../../src/workers/pool.ts';
import { localHost, recordsOf, textOf } from './engine.ts';

async function filesOf(role, named) {
  const inputs = Object.entries(named).map(([name, content]) => ({ name, file: blobFile(name, new Blob([content])) }));
  const { files, errors } = await takeIn(openBlob, inputs, { role, name: 'files' });
  if (errors.length > 0) throw errors[0];
  return files;
}

const pools = new Map();

/** `files` is the content of one file, or contents by name. `zones` is GeoJSON. */
export async function analyse(name, files, { zones, cores = 2, ...given } = {}) {
  if (!pools.has(cores)) pools.set(cores, new Pool(localHost({ cores }), 0, false));
  const [analysis, named] = [ANALYSES[name], typeof files === 'string' ? { 'data.csv': files } : files];
  const [options, runner] = [{ ...analysis.defaults, ...given }, await analysis.load()];
  runner.refuse?.(options);
  const all = [
    ...(zones ? await filesOf('zones', { 'zones.geojson': zones }) : []),
    ...(await filesOf('points', named)),
  ];
  const project = await OpenProject.open(pools.get(cores), all, options);
  for (const { opened } of all) if (opened.problem) throw opened.problem;
  const result = await project.run(analysis);
  const write = (format) => textOf(runner.write(result, format, options));
  const behind = async (rank) => RowsBehind.of(runner.behind(result, rank, project.inputs(analysis)));
  return {
    result,
    write,
    fields: runner.fields(result, options),
    notes: project.notes.map(({ text }) => worded(text, flagOf)),
    rows: async () => recordsOf(await write('csv')),
    eventsOf: async (rank) => textOf((await behind(rank)).csv()),
  };
}

/** The message of the error, as the command words it. */
export const refusalOf = (...args) =>
  analyse(...args).then(
    () => 'no error',
    (error) => worded(error.message, flagOf),
  );
