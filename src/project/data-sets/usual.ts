// Decides which data set each result counts, and which zone file is used, where the user has not said.
import { FEEDS, type Feed } from '../../engine/analyses/analysis.ts';
import type { Zone } from '../../engine/base/shapes/zone.ts';
import { zoneInputsAmong } from '../../engine/input/course-layout.ts';
import type { OpenFile } from '../../engine/input/files/bytes.ts';
import type { ProjectFile } from '../project-file.ts';
import { zonesFilled } from './positions.ts';
import { dataSetsOf } from './sets.ts';

/** The zones count another data set only if it fills this many times as many of them. */
const CLEARLY_MORE = 2;

const bytesOf = (files: ProjectFile[]) => files.reduce((sum, { size }) => sum + size, 0);

/** The first with the highest score. */
async function highest<Item>(items: Item[], scoreOf: (item: Item) => Promise<number>): Promise<Item | undefined> {
  if (items.length < 2) return items[0];
  const scores = await Promise.all(items.map(scoreOf));
  return items[scores.indexOf(Math.max(...scores))];
}

/**
 * The cells count the data set that came first, so that adding a file never changes an answer. Of those that came
 * together they count the largest. The zones count the same one, or the course's zone input, unless they were plainly
 * made for another. Queries follow the zones to that other one. Returns the zone file to use.
 */
export async function chooseUsual(open: OpenFile, files: ProjectFile[]): Promise<ProjectFile | undefined> {
  const usable = files.filter(({ isUsable }) => isUsable);
  const events = usable.filter(({ opened, copyOf }) => opened.points && !copyOf);
  const sets = dataSetsOf(events).sort((a, b) => a[0].turn - b[0].turn || bytesOf(b) - bytesOf(a));
  const forZones = zoneInputsAmong(events.map(({ name }) => name));
  const isZoneInput = ([{ name }]: ProjectFile[]) => forZones.includes(name);
  const ofCells = sets.find((set) => !isZoneInput(set)) ?? [];
  const expected = sets.find(isZoneInput) ?? ofCells;

  const zoneFiles = usable.filter(({ opened }) => opened.zones);
  const zonesIn = (file?: ProjectFile): Zone[] => file?.opened.zones?.zones ?? [];
  const lastTurn = Math.max(...zoneFiles.map(({ turn }) => turn));
  const lastCome = zoneFiles.filter(({ turn }) => turn === lastTurn).reverse();
  const shareFilled = async (file: ProjectFile) =>
    (await zonesFilled(open, expected, zonesIn(file))) / zonesIn(file).length;
  const zoneFile = await highest(lastCome, shareFilled);

  // Beside the course's zone input the other events are for the cells alone, unless the user has brought them forward.
  const rivals = sets.filter((set) => zoneFile && set !== expected && (set !== ofCells || set[0].turn < 0));
  const fit = async (set: ProjectFile[]) =>
    (await zonesFilled(open, set, zonesIn(zoneFile))) * (set === expected ? CLEARLY_MORE : 1);
  const ofZones = (await highest([expected, ...rivals], fit)) ?? expected;
  const counted: Record<Feed, Set<ProjectFile>> = {
    cells: new Set(ofCells),
    zones: new Set(ofZones),
    queries: new Set(ofZones === expected ? ofCells : ofZones),
  };
  for (const file of files) file.usualFeeds = FEEDS.filter((feed) => file.role === 'counts' || counted[feed].has(file));
  return zoneFile;
}
