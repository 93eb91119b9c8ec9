// Whether sites hold on later events better than squares do: chosen from the first three quarters of real data.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Library from '../src/library/index.ts';
import type { SpotOptions } from '../src/library/types.ts';
import { printTrials } from './hold-out.ts';
import { figure } from './measure.ts';

const SITES = 50;
const RADIUS = 100;
/** A square with this side has the area of a site. */
const SIDE = RADIUS * Math.sqrt(Math.PI);

async function trial(library: typeof Library, folder: string, file: string, { crs, sheet, where }: SpotOptions) {
  const { hotCells, hotSpots, hotZones, topSites } = library;
  const { settings } = JSON.parse((await hotSpots(file, { crs, sheet, where, format: 'geojson' })).text ?? '');
  const options = { crs, sheet, where, count: settings.count ?? 'rows' };
  const [first, last] = settings.period.map((time: string) => Date.parse(`${time}Z`));
  const dayAt = (time: number) => new Date(time).toISOString().slice(0, 10);
  const split = first + 0.75 * (last - first);
  const before = { ...options, from: dayAt(first), to: dayAt(split), format: 'geojson' as const };
  const after = { ...options, from: dayAt(split + 86_400_000), to: dayAt(last) };

  const sites = await topSites(file, { ...before, radius: `${RADIUS}m`, top: SITES });
  const grid = { preset: 'auto', cell: `${SIDE}m`, step: 'none', top: 'all' } as const;
  const squares: GeoJSON.FeatureCollection = JSON.parse((await hotCells(file, { ...before, ...grid })).text ?? '');
  const features = squares.features.toSorted((a, b) => b.properties?.count - a.properties?.count).slice(0, SITES);
  const laterIn = async (zones: string) => {
    writeFileSync(join(folder, 'zones.geojson'), zones);
    const counted = (await hotZones(file, join(folder, 'zones.geojson'), after)).zones;
    const sum = (amounts: number[]) => amounts.reduce((all, more) => all + more, 0);
    return { events: sum(counted.map(({ count }) => count)), area: sum(counted.map((zone) => zone.area_km2 ?? 0)) };
  };
  const inSites = await laterIn(sites.text ?? '');
  const inSquares = await laterIn(JSON.stringify({ type: 'FeatureCollection', features }));
  const ratios = [inSites.events / inSquares.events, inSites.area / inSquares.area].map(figure);
  return [String(inSites.events), String(inSquares.events), ...ratios];
}

export const sitesHoldOut = () =>
  printTrials(trial, ['later events in sites', 'in the busiest squares', 'ratio', 'ratio of areas']);
