// One synthetic month of events, in the forms that analysts bring.
import { createReadStream, existsSync, renameSync } from 'node:fs';
import { extname } from 'node:path';
import { createGzip } from 'node:zlib';
import { ringOf } from '../src/engine/base/geometry.ts';
import { seededRandom } from '../src/engine/sample/random.ts';
import { timeNode } from './process.ts';
import { CACHE, cached } from './workload.ts';

const ROWS_AT_ONCE = 20_000;
const ZONES = 263;

const two = (value: number) => String(value).padStart(2, '0');
const rest = (second: number) => `${two(Math.floor(second / 60) % 60)}:${two(second % 60)}`;

const STAMPS = {
  iso: (day: number, second: number) => `2024-01-${two(day)} ${two(Math.floor(second / 3600))}:${rest(second)}`,
  american: (day: number, second: number) =>
    `01/${two(day)}/2024 ${two(((Math.floor(second / 3600) + 11) % 12) + 1)}:${rest(second)} ${second < 43_200 ? 'AM' : 'PM'}`,
};

function* events(rows: number, stamp: (typeof STAMPS)['iso']): Generator<string> {
  const random = seededRandom(1);
  // The last digit is odd, so no event is on a cell's edge, where DuckDB's floor would differ.
  const around = (middle: number) =>
    ((2 * Math.round(5e5 * (middle + (random() - random()) * 0.12)) + 1) / 1e6).toFixed(6);
  const line = (row: number) =>
    `${row},${stamp(1 + Math.floor(random() * 31), Math.floor(random() * 86_400))},${around(-73.95)},${around(40.73)},${1 + Math.floor(random() * 200) / 4}\n`;
  yield 'id,time,longitude,latitude,amount\n';
  for (let from = 0; from < rows; from += ROWS_AT_ONCE)
    yield Array.from({ length: Math.min(ROWS_AT_ONCE, rows - from) }, (_, at) => line(from + at)).join('');
}

export const narrowFile = (rows: number, stamp: keyof typeof STAMPS) =>
  cached(`synthetic-narrow-${stamp}-${rows}.csv`, () => events(rows, STAMPS[stamp]));

export const gzipped = (path: string) =>
  cached(`${path.slice(CACHE.length + 1)}.gz`, () => createReadStream(path).pipe(createGzip()));

export const quoted = (path: string) => `'${path.replaceAll("'", "''")}'`;

/** DuckDB writes it, in the format that the name ends in. Parquet has its usual row groups. */
export async function duckDbFile(duckDbScript: string, name: string, select: string, codec?: string): Promise<string> {
  const path = `${CACHE}/${name}`;
  if (existsSync(path)) return path;
  const format = `FORMAT ${extname(name).slice(1)}${codec ? `, COMPRESSION ${codec}` : ''}`;
  await timeNode([duckDbScript, `COPY (${select}) TO ${quoted(`${path}.partial`)} (${format})`]);
  renameSync(`${path}.partial`, path);
  return path;
}

/** The narrow file's columns, nearly in order of time. Coordinates have six decimals, the last odd, or 17 digits. */
export function orderedEventsSql(rows: number, digits: 6 | 17): string {
  const draw = (seed: number) => `(hash(i, ${seed}) % 1000000007)::DOUBLE / 1000000007`;
  const around = (middle: number, seed: number) => {
    const exact = `(${middle} + (${draw(seed)} - ${draw(seed + 1)}) * 0.12)`;
    return digits === 17 ? exact : `(2 * round(5e5 * ${exact}) + 1) / 1e6`;
  };
  return `SELECT i AS id,
    TIMESTAMP '2024-01-01' + to_seconds((i * 2674800 // ${rows} + hash(i) % 3600)::BIGINT) AS time,
    ${around(-73.95, 1)} AS longitude, ${around(40.73, 3)} AS latitude, 1 + hash(i, 5) % 200 / 4 AS amount
  FROM range(${rows}) AS rows(i)`;
}

/** Like the taxi files: nearly in order of time, and a few zones have most trips. */
export const zoneTripsSql = (rows: number) => `SELECT
    TIMESTAMP '2024-01-01' + to_seconds((i * 2674800 // ${rows} + hash(i) % 3600)::BIGINT) AS pickup_datetime,
    (1 + floor(${ZONES} * pow(hash(i, 1) % 100000 / 100000, 3)))::INTEGER AS PULocationID
  FROM range(${rows}) AS rows(i)`;

export function zoneLattice(): Promise<string> {
  const features = Array.from({ length: ZONES }, (_, at) => {
    const [column, row] = [at % 16, at >> 4];
    const ring = ringOf([column / 50, 40 + row / 50, (column + 1) / 50, 40 + (row + 1) / 50]);
    return { type: 'Feature', properties: { LocationID: at + 1 }, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return cached('synthetic-zone-lattice.geojson', () => [JSON.stringify({ type: 'FeatureCollection', features })]);
}
