// Sorts the page's files of events into data sets: files with about the same columns, in about the same area.
import { FEEDS } from '../../engine/analyses/analysis.ts';
import type { Asked } from '../../engine/grid/presets.ts';
import { zoneInputsAmong } from '../../engine/input/course-layout.ts';
import { sampleOf } from '../../engine/input/detect/unplaced.ts';
import type { OpenFile } from '../../engine/input/files/bytes.ts';
import { columnRoles } from '../../engine/input/read/layout.ts';
import type { ProjectFile } from '../project-file.ts';
import { liesWith } from './positions.ts';
import { dataSetsOf } from './sets.ts';

/** A publisher adds and drops some columns from year to year. */
const LEAST_SHARED = 2 / 3;

function sharedColumns(a: ProjectFile, b: ProjectFile): number {
  const [own, others] = [a, b].map(({ columns }) => new Set(columns.map((name) => name.trim().toLowerCase())));
  return [...own].filter((name) => others.has(name)).length / Math.max(own.size, others.size);
}

/** Each file is compared with all that came before it. */
const readings = new WeakMap<object, string>();

/** The columns that hold place and time, or else whether the file waits for a coordinate system. */
function readingOf({ opened: { points, problem } }: ProjectFile): string {
  if (!points) return sampleOf(problem) ? 'projected' : 'unread';
  const known = readings.get(points);
  if (known) return known;
  const { lon, lat, zoneId, time } = columnRoles(points.layout);
  const reading = JSON.stringify([lon, lat, zoneId, time]).toLowerCase();
  readings.set(points, reading);
  return reading;
}

/** `file` has been opened with the options of the data set. */
async function belongs(open: OpenFile, file: ProjectFile, members: ProjectFile[]): Promise<boolean> {
  const reading = readingOf(file);
  const isTwin = (member: ProjectFile) => sharedColumns(file, member) === 1;
  // A month that cannot be read is still one of the year's files, and results must say that it is missing.
  if ((reading === 'unread' || members.every((one) => readingOf(one) === 'unread')) && members.some(isTwin))
    return true;
  const alike = members.filter((member) => readingOf(member) === reading);
  return alike.length > 0 && liesWith(open, file, alike);
}

/** A file joins with the switches of its data set. A new data set is off for the results that the user has set up. */
function takeSwitches(file: ProjectFile, members: ProjectFile[], all: ProjectFile[]): void {
  for (const feed of FEEDS)
    if (all.some(({ feeds }) => feeds[feed] !== undefined))
      file.feeds = { [feed]: members.some(({ feeds }) => feeds[feed]), ...file.feeds };
}

/** Gives a data set to each file of events that has none. A file that joins one takes its reading options. */
export async function sortIntoDataSets(open: OpenFile, files: ProjectFile[], shared: Asked): Promise<void> {
  const events = files.filter(({ role, heads }) => role === 'points' && heads.length > 0);
  const forZones = new Set(zoneInputsAmong([...events.map(({ name }) => name), '']));
  const sets = dataSetsOf(events.filter(({ dataSet }) => dataSet !== null));
  const oldSets = new Set(sets);
  for (const file of events.filter(({ dataSet }) => dataSet === null)) {
    const own = file.options;
    let home: ProjectFile[] | undefined;
    for (const members of sets) {
      const [first] = members;
      if (!first || (home && (oldSets.has(members) || oldSets.has(home)))) continue;
      if (forZones.has(file.name) !== forZones.has(first.name)) continue;
      if (!members.some((member) => sharedColumns(file, member) >= LEAST_SHARED)) continue;
      // What the user chose for this very file, such as its sheet, stays.
      file.options = { ...first.options, ...own };
      await file.open(open, shared);
      if (!(await belongs(open, file, members))) continue;
      // A file that lies between two data sets of one drop makes them one, so that the order of files does not matter.
      if (home) home.push(...members.splice(0));
      else home = members;
    }
    file.options = { ...home?.[0].options, ...own };
    await file.open(open, shared);
    takeSwitches(file, home ?? [], events);
    if (home) home.push(file);
    else sets.push([file]);
    const members = home ?? [file];
    const dataSet = members[0].dataSet ?? file.id;
    for (const member of members) {
      member.dataSet = dataSet;
      member.turn = members[0].turn;
    }
  }
}
