// Events in a city, a third of them in planted clusters, with a name column of a chosen kind.
import { seededRandom } from '../src/engine/sample/random.ts';
import { cached } from './workload.ts';

const CLUSTERS = 40;
const ROWS_AT_ONCE = 20_000;

/** `x` and `y` run from 0 to 1 across the city, and `draw` is random. Null leaves the column out. */
export const NAMINGS = {
  'no name column': null,
  '10 names': (_x, _y, draw) => `STREET ${Math.floor(draw * 10)}`,
  '3,600 names that follow position': (x, y) => `STREET ${Math.floor(x * 60) * 60 + Math.floor(y * 60)}`,
  '60,000 names unrelated to place': (_x, _y, draw) => `STREET ${Math.floor(draw * 60_000)}`,
  'every name distinct': (_x, _y, _draw, row) => `STREET ${row}`,
} satisfies Record<string, Naming>;
type Naming = ((x: number, y: number, draw: number, row: number) => string) | null;

/** `repeated` is the share of rows that are a copy of the row before. */
function* namedEvents(rows: number, nameOf: Naming, repeated = 0): Generator<string> {
  const random = seededRandom(1);
  const centres = Array.from({ length: CLUSTERS }, () => [0.05 + 0.9 * random(), 0.05 + 0.9 * random()]);
  const near = (centre: number) => centre + (random() - random()) / 100;
  let last = '';
  const line = (row: number) => {
    if (repeated > 0 && last && random() < repeated) return last;
    const [x, y] = random() < 0.35 ? centres[Math.floor(random() * CLUSTERS)].map(near) : [random(), random()];
    const time = new Date(Date.UTC(2024, 0) + random() * 366 * 86_400_000).toISOString().slice(0, 19);
    const name = (nameOf ?? NAMINGS['10 names'])(x, y, random(), row).padEnd(20, ' WEST');
    last = `${row},${time},${(-74.1 + x * 0.3).toFixed(6)},${(40.6 + y * 0.25).toFixed(6)},${name}\n`;
    return last;
  };
  yield `id,time,longitude,latitude,${nameOf ? 'street' : 'remark'}\n`;
  for (let from = 0; from < rows; from += ROWS_AT_ONCE)
    yield Array.from({ length: Math.min(ROWS_AT_ONCE, rows - from) }, (_, at) => line(from + at)).join('');
}

export const namedFile = (label: string, naming: Naming, rows: number) =>
  cached(`synthetic-${label.replaceAll(/\W+/g, '-')}-${rows}.csv`, () => namedEvents(rows, naming));

export const victimsFile = (rows: number) =>
  cached(`synthetic-victims-${rows}.csv`, () => namedEvents(rows, NAMINGS['3,600 names that follow position'], 0.2));
