import { parseDbf, parseShp } from 'shpjs';
import { asInputError } from '../errors.ts';
import { type OpenFile, readWhole } from '../files/bytes.ts';
import { type Input, openInput } from '../files/input.ts';
import { decodeText } from '../files/text.ts';
import type { ZoneOptions } from '../options/table.ts';
import { type RawFeature, zonesOfFeatures } from '../zones/features.ts';
import type { ZoneSet } from '../zones/zone.ts';
import type { Content, Format } from './format.ts';

async function zones(open: OpenFile, { input, companions }: Content, options: ZoneOptions): Promise<ZoneSet> {
  const file = input.name;
  const extension = ({ name }: Input) => name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const parts: Record<string, Input> = {
    ...Object.fromEntries(companions.map((part) => [extension(part), part])),
    shp: input,
  };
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
    throw asInputError(file, error, (cause) => `the shapefile is damaged (${cause}). Export it again.`);
  }
  return zonesOfFeatures(file, features, options, prj && decodeText(prj));
}

export const shapefile: Format = { head: async (_, { input }) => ({ role: 'zones', input }), zones };
