// Streams a .shp and its .dbf side by side. shpjs parses the geometries, several records at a time.

import { parseShp } from 'shpjs';
import { asInputError, InputError } from '../../../base/errors.ts';
import { LIMITS, MiB } from '../../../base/limits.ts';
import { decodeText } from '../../../base/text/decoding.ts';
import { formatCount, plural } from '../../../base/words.ts';
import { readUpTo } from '../../files/bytes.ts';
import { openInput } from '../../files/input.ts';
import type { RawFeature } from '../../zones/features.ts';
import { ByteWindow, viewOf } from '../features/byte-window.ts';
import type { Reading } from '../features/feature.ts';
import { featureFormat } from '../features/index.ts';
import { polygonsOfRings } from '../features/rings.ts';
import { textDecoder } from './code-page.ts';
import { Dbf } from './dbf.ts';

const HEADER_BYTES = 100;
const MULTIPATCH = 31;
/** This is small because one .dbf record may take 64 kB. */
const RECORDS_A_RUN = 256;

const damaged = (cause: string) => `the shapefile is damaged (${cause}). Export it again.`;

/** shpjs gives a hole to a part by their boxes alone, and the box of an island may cover a hole in the land around it. */
function withHolesInPlace(geometry: GeoJSON.Geometry | null): GeoJSON.Geometry | null {
  if (geometry?.type !== 'MultiPolygon' || geometry.coordinates.every((rings) => rings.length === 1)) return geometry;
  const rings = geometry.coordinates.flat();
  const order = new Map(rings.map((ring, at) => [ring, at]));
  const byOrder = (a: GeoJSON.Position[], b: GeoJSON.Position[]) => (order.get(a) ?? 0) - (order.get(b) ?? 0);
  const parts = polygonsOfRings(rings).map(([outer, ...holes]) => [outer, ...holes.sort(byOrder)]);
  return { ...geometry, coordinates: parts.sort(([a], [b]) => byOrder(a, b)) };
}

async function* geometries(name: string, window: ByteWindow): AsyncGenerator<(GeoJSON.Geometry | null)[]> {
  const need = async (bytes: number) => {
    if (!(await window.fill(bytes))) throw new InputError(name, damaged('it ends too early'));
  };
  // Lengths are in 16-bit words.
  const recordBytes = (at: number) => 8 + 2 * window.view.getUint32(at + 4);
  await need(HEADER_BYTES);
  const header = window.take(HEADER_BYTES).slice();
  const [length, type] = [2 * viewOf(header).getUint32(24), viewOf(header).getInt32(32, true)];
  if (type === MULTIPATCH)
    throw new InputError(name, 'it holds 3D multipatches, which we cannot read. Export their footprints as polygons.');
  // Z and M follow x and y, so each shape type can be read as its 2D form. A file of type 0 has only null shapes.
  viewOf(header).setInt32(32, type % 10 || 1, true);
  if (/\.shx$/i.test(name))
    throw new InputError(name, "this is only a shapefile's index. Give it together with the .shp, .dbf and .prj.");

  let count = 0;
  // Some writers state too short a length, and others pad the file.
  const isRecord = (at: number) => window.position + at - window.at < length || window.view.getUint32(at) === count + 1;
  while ((await window.fill(8)) ? isRecord(window.at) : window.position < length) {
    await need(8);
    if (recordBytes(window.at) > LIMITS.featureBytes)
      throw new InputError(name, damaged(`a shape is over ${LIMITS.featureBytes / MiB} MiB`));
    await need(recordBytes(window.at));
    const isAtHand = (at: number) => at + 8 <= window.bytes.length && at + recordBytes(at) <= window.bytes.length;
    let end = window.at;
    for (const most = count + RECORDS_A_RUN; count < most && isAtHand(end) && isRecord(end); count++)
      end += recordBytes(end);
    const run = new Uint8Array(HEADER_BYTES + end - window.at);
    run.set(header);
    run.set(window.take(end - window.at), HEADER_BYTES);
    try {
      yield parseShp(run).map(withHolesInPlace);
    } catch (error) {
      throw asInputError(name, error, damaged);
    }
  }
  await window.drain();
}

async function* read(reading: Reading): AsyncGenerator<RawFeature[]> {
  const { open, input, notes } = reading;
  const companion = (extension: string) => input.companions?.find(({ name }) => name.toLowerCase().endsWith(extension));
  const [prj, cpg] = await Promise.all(
    [companion('.prj'), companion('.cpg')].map(
      async (part) => part && decodeText(await readUpTo(await openInput(open, part), MiB)),
    ),
  );
  Object.assign(reading, { label: 'Shapefile', hasSchema: true, crs: prj?.trim() || undefined });
  const table = companion('.dbf');
  if (!table)
    notes.add('It came without its .dbf, so it has no times, names or other properties. Give the files together.');
  const [shapes, dbf] = [new ByteWindow(reading), table && new Dbf(table.name, new ByteWindow(reading, table))];
  const mismatch = () =>
    new InputError(
      input.name,
      damaged(`its shapes do not match the ${formatCount(dbf?.count ?? 0)} records of its .dbf`),
    );
  let [count, deleted] = [0, 0];
  try {
    await dbf?.readHeader((languageDriver, records) =>
      textDecoder({ cpg, chosen: input.codePage }, languageDriver, records, notes),
    );
    for await (const run of geometries(input.name, shapes)) {
      count += run.length;
      if (dbf && count > dbf.count) throw mismatch();
      const records = await dbf?.records(run.length);
      const features = run.map((geometry, at) => ({ geometry, properties: records?.[at] }));
      const kept = features.filter(({ properties }) => properties !== null);
      deleted += run.length - kept.length;
      yield kept;
    }
    if (dbf && count < dbf.count) throw mismatch();
    await dbf?.window.drain();
    if (deleted > 0) notes.add(`Left out ${plural(deleted, 'feature')} that the .dbf marks as deleted.`);
  } finally {
    await Promise.all([shapes.close(), dbf?.window.close()]);
  }
}

export const shapefile = featureFormat('shapefile', read);
