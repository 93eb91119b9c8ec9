// Finds files that hold the same events in different formats, as a download with a CSV and a shapefile does.
import { DAY } from '../../engine/base/time/calendar.ts';
import type { OpenFile } from '../../engine/input/files/bytes.ts';
import type { Head } from '../../engine/input/formats/format.ts';
import { openPoints } from '../../engine/input/open.ts';
import { PointFile } from '../../engine/input/read/point-file.ts';
import { readPart } from '../../engine/input/read/read-part.ts';
import type { ProjectFile } from '../project-file.ts';

/** Formats round positions differently, and a change of datum moves them. This is about 5 m. */
const SAME_DEGREES = 5e-5;

/** Sums that do not depend on the order of the rows. */
interface Outline {
  points: number;
  /** The mean, least and greatest longitude, and then the same of the latitude. */
  places: number[];
  /** The same of the time, or null if no event has one. */
  times: number[] | null;
  hasClocks: boolean;
}

class Spread {
  count = 0;
  private sum = 0;
  private least = Infinity;
  private most = -Infinity;

  add(values: Float64Array): void {
    for (const value of values) {
      if (Number.isNaN(value)) continue;
      this.count++;
      this.sum += value;
      this.least = Math.min(this.least, value);
      this.most = Math.max(this.most, value);
    }
  }

  get figures(): number[] {
    return [this.sum / this.count, this.least, this.most];
  }
}

const outlines = new WeakMap<PointFile, Outline | null>();

async function outlineOf(open: OpenFile, file: PointFile, signal?: AbortSignal): Promise<Outline | null> {
  const [xs, ys, times] = [new Spread(), new Spread(), new Spread()];
  let [points, hasClocks] = [0, false];
  try {
    // One part for a whole text, since only then is it sure where each row begins.
    for (const { part } of new PointFile(file.input, file.layout, [], Number.MAX_SAFE_INTEGER).slots)
      for await (const { length, x, y, time, columns } of readPart(open, part)) {
        signal?.throwIfAborted();
        const ids = columns.zoneId;
        const labels = ids?.labels?.map((label) =>
          [...label].reduce((sum, one) => (sum * 31 + one.charCodeAt(0)) % 1009, 0),
        );
        const zones = ids && labels && Float64Array.from(ids.values.subarray(0, length), (code) => labels[code]);
        xs.add(zones ?? x.subarray(0, length));
        ys.add(zones ?? y.subarray(0, length));
        times.add(time.subarray(0, length));
        hasClocks ||= time.subarray(0, length).some((one) => Math.abs(one % DAY) >= 1);
        points += length;
      }
  } catch {
    signal?.throwIfAborted();
    // A damaged file gets its error when it is read for its rows.
    return null;
  }
  return { points, places: [...xs.figures, ...ys.figures], times: times.count > 0 ? times.figures : null, hasClocks };
}

const kindOf = ({ contents: [{ format }] }: ProjectFile) => format;
const stemOf = ({ name }: ProjectFile) => name.toLowerCase().replace(/^.*[\\/]|(?:\.[a-z]\w{1,9})+$/g, '');
const areWithin = (a: number[], b: number[], most: number) => a.every((value, at) => Math.abs(value - b[at]) <= most);

/** A shapefile's dates have no clock, and a service's times may be in UTC, so times need only agree within a day. */
function areSame(a: Outline, b: Outline, haveOneName: boolean): boolean {
  if (a.points === 0 || a.points !== b.points || !areWithin(a.places, b.places, SAME_DEGREES)) return false;
  if (!a.times || !b.times) return haveOneName;
  return areWithin(a.times, b.times, haveOneName || a.hasClocks !== b.hasClocks ? DAY - 1 : 60);
}

/** The first event of a file, which costs one batch to learn. */
async function firstEvent(open: OpenFile, { slots }: PointFile): Promise<number[] | null> {
  try {
    for await (const { x, y, time, columns } of readPart(open, slots[0].part))
      return columns.zoneId ? [time[0], 0] : [x[0], y[0]];
  } catch {
    // As above.
  }
  return null;
}

const detected = new WeakMap<Head, PointFile | null>();
const firstEvents = new WeakMap<PointFile, number[] | null>();

async function once<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, find: () => Promise<Value>) {
  if (!known.has(key)) known.set(key, await find());
  return known.get(key) as Value;
}

/**
 * Maps each copy to the file to count in its place: the one with the finer times, then with more columns. Only files
 * that share a name or their first event are read in full.
 */
export async function findOtherFormats(open: OpenFile, files: ProjectFile[], signal?: AbortSignal) {
  const copies = new Map<ProjectFile, ProjectFile>();
  if (new Set(files.map(kindOf)).size < 2) return copies;
  const seen = [];
  for (const file of files) {
    const [head] = file.heads;
    const points =
      file.opened.points ?? (head && (await once(detected, head, () => openPoints(head, {}).catch(() => null))));
    if (!points) continue;
    const first = await once(firstEvents, points, () => firstEvent(open, points));
    if (first) seen.push({ file, first, outline: () => once(outlines, points, () => outlineOf(open, points, signal)) });
  }
  for (const [at, one] of seen.entries()) {
    for (const other of seen.slice(0, at)) {
      if (copies.has(one.file) || copies.has(other.file) || kindOf(one.file) === kindOf(other.file)) continue;
      const haveOneName = stemOf(one.file) === stemOf(other.file);
      if (!haveOneName && !areWithin(one.first, other.first, SAME_DEGREES)) continue;
      const [a, b] = [await one.outline(), await other.outline()];
      if (!a || !b || !areSame(a, b, haveOneName)) continue;
      const ownColumns = ({ columns }: ProjectFile) => columns.filter((name) => !name.startsWith('geometry.')).length;
      const lead =
        Number(a.hasClocks) - Number(b.hasClocks) ||
        Number(!b.times) - Number(!a.times) ||
        ownColumns(one.file) - ownColumns(other.file);
      const [copy, original] = lead > 0 ? [other.file, one.file] : [one.file, other.file];
      for (const [earlier, of] of copies) if (of === copy) copies.set(earlier, original);
      copies.set(copy, original);
    }
  }
  return copies;
}
