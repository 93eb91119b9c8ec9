// Whether spots hold on later events: chosen from the first three quarters of real data, and judged on the last.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasReferenceData, NO_REFERENCE_DATA, referenceFile } from '../scripts/reference-data.js';
import type * as Library from '../src/library/index.ts';
import type { Bounds, SpotOptions } from '../src/library/types.ts';
import { figure, printTable } from './measure.ts';

const ST_LOUIS = { crs: 'ESRI:102696' };
const FILES: Record<string, [path: string, options?: SpotOptions]> = {
  'St. Louis, crimes': ['cities/st_louis_crimes_2019.zip', ST_LOUIS],
  'St. Louis, robberies and gun assaults': [
    'cities/st_louis_crimes_2019.zip',
    { ...ST_LOUIS, where: ['Crime>=30000', 'Crime<42000'] },
  ],
  'Bloomington, crashes': ['cities/bloomington_crashes.zip'],
  'New York, shootings': ['cities/nyc_shootings.csv.gz'],
  'Vancouver, thefts': ['events/vancouver_thefts.csv.gz', { crs: 'EPSG:32610' }],
  'Berlin, crashes': ['events/de_unfallatlas_berlin_2019.csv'],
  'Seattle, assaults': ['events/aggravated_assaults.xlsx', { sheet: 'Seattle' }],
};

interface Settings {
  period: [string, string];
  cell: [number, number];
  bounds: Bounds;
  count?: 'incidents';
}

const settingsOf = ({ text = '' }): Settings => JSON.parse(text).settings;
const sum = (counts: number[]) => counts.reduce((all, more) => all + more, 0);

/** Every square of a grid, as a file of rectangles. */
function squaresOf({ cell: [width, height], bounds: [west, south, east, north] }: Settings): string {
  const lines = [];
  for (let y = south; y < north - height / 2; y += height)
    for (let x = west; x < east - width / 2; x += width) lines.push(`${x},${y},${x + width},${y + height}\n`);
  return lines.join('');
}

async function trial({ hotSpots, hotZones }: typeof Library, folder: string, file: string, options: SpotOptions) {
  const whole = settingsOf(await hotSpots(file, { ...options, format: 'geojson' }));
  const [first, last] = whole.period.map((time) => Date.parse(`${time}Z`));
  const dayAt = (time: number) => new Date(time).toISOString().slice(0, 10);
  const split = first + 0.75 * (last - first);
  const before = { from: dayAt(first), to: dayAt(split) };
  const after = { from: dayAt(split + 86_400_000), to: dayAt(last) };

  const found = await hotSpots(file, { ...options, ...before, format: 'geojson' });
  const countsIn = async (name: string, zones: string, period: typeof after) => {
    writeFileSync(join(folder, name), zones);
    const asked = { ...options, ...period, count: whole.count, format: undefined };
    return (await hotZones(file, join(folder, name), asked)).zones.map(({ count }) => count);
  };
  const squares = squaresOf(settingsOf(found));
  const [earlier, later] = [await countsIn('grid.csv', squares, before), await countsIn('grid.csv', squares, after)];
  const size = sum(found.spots.map(({ places }) => places));
  const busiest = [...earlier.keys()].sort((a, b) => earlier[b] - earlier[a]).slice(0, size);
  const inSpots = size > 0 ? sum(await countsIn('spots.geojson', found.text ?? '', after)) : 0;
  const inSquares = sum(busiest.map((square) => later[square]));
  return [found.spots.length, size, inSpots, inSquares].map(String).concat(figure(inSpots / inSquares));
}

/** Prints a line for each real data set, with what `trialOf` finds in it under `headings`. */
export async function printTrials(trialOf: typeof trial, headings: string[]): Promise<void> {
  if (!hasReferenceData) return console.log(`The hold-out trial ${NO_REFERENCE_DATA}`);
  const library: typeof Library = await import(new URL('../dist/node/index.js', import.meta.url).href);
  const folder = mkdtempSync(join(tmpdir(), 'hold-out-'));
  try {
    const rows = [];
    for (const [name, [path, options = {}]] of Object.entries(FILES))
      rows.push([name, ...(await trialOf(library, folder, referenceFile(path), options))]);
    printTable(['', ...headings], rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const holdOut = () =>
  printTrials(trial, ['spots', 'squares', 'later events in spots', 'in the busiest squares', 'ratio']);
