import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import { wholeMapNote } from '../../statistics/cautions.ts';
import { PATTERN_LEVEL } from '../../statistics/history.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { patternAt, placesWithPatterns } from '../../statistics/patterns.ts';
import type { Inputs } from '../analysis.ts';
import { CELLS } from '../cells/index.ts';
import { settingsOf } from '../cells/write.ts';

export async function run(inputs: Inputs): Promise<HotCells> {
  const hot = await inputs.result(CELLS);
  inputs.note(...[(hot.rules.test === 'poisson' && wholeMapNote(hot)) || []].flat());
  return hot;
}

const rowOf = (hot: HotCells, place: number) => ({
  ...hot.space.key(place),
  ...hot.space.extent(place),
  ...patternAt(hot, place),
});

export function write(hot: HotCells, format: string): Iterable<string> {
  const places = placesWithPatterns(hot);
  const row = (place: number) => rowOf(hot, place);
  if (format === 'csv') return csvOf(Object.keys(row(0)), places, row);
  const settings = { ...settingsOf(hot), level: PATTERN_LEVEL };
  return featureCollection(places, (place) => feature(row(place), hot.space.polygons(place)), settings);
}

export const fields = (hot: HotCells) => ({ places: placesWithPatterns(hot).map((place) => rowOf(hot, place)) });
