import { createWriteStream, existsSync, mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { seededRandom } from '../src/engine/sample/random.ts';
import { syntheticTrips, type TRIP_LAYOUTS } from '../src/engine/sample/trips.ts';
import { syntheticZones } from '../src/engine/sample/zones.ts';

export const ROOT = join(import.meta.dirname, '..');
export const CACHE = join(ROOT, '.cache/bench');

export async function cached(
  name: string,
  content: () => Iterable<string | Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<string> {
  const path = join(CACHE, name);
  if (existsSync(path)) return path;
  console.error(`Writing ${path}`);
  mkdirSync(CACHE, { recursive: true });
  await pipeline(content(), createWriteStream(`${path}.partial`));
  renameSync(`${path}.partial`, path);
  return path;
}

/** The seeded synthetic files, written when first wanted. */
export class Workload {
  constructor(
    readonly rows: number,
    readonly runs: number,
  ) {}

  trips(layout: (typeof TRIP_LAYOUTS)[number] = 'course', rows = this.rows): Promise<string> {
    return cached(`synthetic-${layout}-${rows}.csv`, () => syntheticTrips({ rows, layout }));
  }

  rectangles(): Promise<string> {
    return cached('synthetic-rectangles.csv', () => [syntheticZones()]);
  }

  /** The month under several names, since a file that is given twice is noticed. */
  async months(count: number): Promise<string[]> {
    const month = await this.trips();
    return Array.from({ length: count }, (_, copy) => {
      const link = month.replace(/\.csv$/, `-copy-${copy}.csv`);
      if (!existsSync(link)) symlinkSync(month, link);
      return link;
    });
  }

  /** A tenth of the month, the month, and ten months. */
  async sizes(): Promise<{ rows: number; files: string[] }[]> {
    const tenth = Math.round(this.rows / 10);
    return [
      { rows: tenth, files: [await this.trips('course', tenth)] },
      { rows: this.rows, files: [await this.trips()] },
      { rows: this.rows * 10, files: await this.months(10) },
    ];
  }
}

/** Uniform points with about ten others within a distance of 1. */
export function scatter(count: number): { x: Float64Array; y: Float64Array } {
  const random = seededRandom(1);
  const side = Math.sqrt((count * Math.PI) / 10);
  const [x, y] = [0, 1].map(() => Float64Array.from({ length: count }, () => random() * side));
  return { x, y };
}

export function scatterFile(count: number): Promise<string> {
  return cached(`synthetic-scatter-${count}.csv`, function* () {
    const { x, y } = scatter(count);
    for (let start = 0; start < count; start += 10_000)
      yield Array.from(x.subarray(start, start + 10_000), (one, at) => `${one},${y[start + at]}\n`).join('');
  });
}
