// The whole of `spots` on the formats of a GIS and a spreadsheet, beside GDAL only reading them.
import { existsSync } from 'node:fs';
import { expectAnswer, inTurns, peak, printTable, spread, times } from './measure.ts';
import { NAMINGS, namedFile } from './named-events.ts';
import { spotsIn } from './process.ts';
import { timePython } from './python.ts';
import type { Workload } from './workload.ts';

const NAMING = '3,600 names that follow position';
/** Each with its extension, and its share of the month's rows. */
const FORMATS = {
  GeoJSON: ['geojson', 1 / 14],
  shapefile: ['shp', 1 / 14],
  GeoPackage: ['gpkg', 1 / 14],
  xlsx: ['xlsx', 1 / 28],
} as const;

export async function features(work: Workload): Promise<void> {
  const only = new RegExp(process.env.BENCH_ONLY ?? '');
  const table: string[][] = [];
  for (const [name, [extension, share]] of Object.entries(FORMATS).filter(([one]) => only.test(one))) {
    const rows = Math.round(work.rows * share);
    const csv = await namedFile(NAMING, NAMINGS[NAMING], rows);
    const path = csv.replace(/csv$/, extension);
    if (!existsSync(path)) timePython('gdal', [path, csv]);
    const both = await inTurns(work.runs, {
      [name]: () => spotsIn(path),
      GDAL: async () => timePython('gdal', [path]),
    });
    const [ours, theirs] = both;
    expectAnswer(ours, (await spotsIn(csv)).answer);
    expectAnswer(theirs, `${rows}\n`);
    const seconds = both.map(({ runs }) => spread(runs.map((run) => run.seconds)));
    table.push([name, ...seconds, times(theirs.seconds / ours.seconds), ...both.map(peak)]);
  }
  printTable(['', 'ours, s', 'GDAL, s', 'faster', 'our MB', "GDAL's"], table);
}
