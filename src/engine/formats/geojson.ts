import { InputError, messageOf } from '../errors.ts';
import type { OpenFile } from '../files/bytes.ts';
import { readText } from '../files/input.ts';
import type { ZoneOptions } from '../options/table.ts';
import { excerpt } from '../words.ts';
import { zonesOfFeatures } from '../zones/features.ts';
import type { ZoneSet } from '../zones/zone.ts';
import type { Content, Format } from './format.ts';

async function zones(open: OpenFile, { input }: Content, options: ZoneOptions): Promise<ZoneSet> {
  const [file, text] = [input.name, await readText(open, input)];
  let json: GeoJSON.GeoJSON & { crs?: { properties?: { name?: string } } };
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(
      file,
      `it starts like JSON but is not valid (${excerpt(messageOf(error), 100)}). Zones can be GeoJSON; events must be a table such as CSV.`,
    );
  }
  const features =
    json.type === 'FeatureCollection' ? json.features : json.type === 'Feature' ? [json] : [{ geometry: json }];
  return zonesOfFeatures(file, Array.isArray(features) ? features : [], options, json.crs?.properties?.name);
}

export const geojson: Format = { head: async (_, { input }) => ({ role: 'zones', input }), zones };
