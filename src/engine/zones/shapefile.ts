import { parseDbf, parseShp } from 'shpjs';
import { blame } from '../errors.ts';
import { type OpenFile, readWhole } from '../files/bytes.ts';
import { type Input, openInput } from '../files/input.ts';
import { decodeText } from '../files/text.ts';
import { type RawFeature, zonesOfFeatures } from './features.ts';
import type { ZoneOptions, ZoneSet } from './zone.ts';

export async function readShapefile(
  open: OpenFile,
  file: string,
  parts: Record<string, Input>,
  options: ZoneOptions,
): Promise<ZoneSet> {
  const read = async (extension: string) =>
    parts[extension] ? (await readWhole(file, await openInput(open, parts[extension]))).slice() : undefined;
  const [shp = new Uint8Array(0), dbf, prj, cpg] = await Promise.all(['shp', 'dbf', 'prj', 'cpg'].map(read));
  let features: RawFeature[];
  try {
    // The parser stops quietly at a cut, so compare with the length in the header (in 16-bit words).
    if (new DataView(shp.buffer).getInt32(24) * 2 > shp.length) throw new Error('it ends too early');
    const records = dbf ? parseDbf(dbf, cpg && decodeText(cpg)) : [];
    // We project ourselves: shpjs ignores a .prj that it cannot read.
    features = parseShp(shp).map((geometry, index) => ({ geometry, properties: records[index] }));
  } catch (error) {
    throw blame(file, error, (cause) => `the shapefile is damaged (${cause}). Export it again.`);
  }
  return zonesOfFeatures(file, features, options, prj && decodeText(prj));
}
