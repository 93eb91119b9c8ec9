// Gi* on many polygons, beside PySAL, and hexagons beside squares.
import assert from 'node:assert/strict';
import { seededRandom } from '../src/engine/sample/random.ts';
import { inTurns, printTimes } from './measure.ts';
import { NAMINGS, namedFile } from './named-events.ts';
import { hotspot } from './process.ts';
import { timePython } from './python.ts';
import { cached, type Workload } from './workload.ts';

/** A crooked lattice. Each polygon has eight corners, which it shares with its neighbours. */
function* lattice(count: number): Generator<string> {
  const [across, random] = [Math.round(Math.sqrt(count)), seededRandom(1)];
  const side = 2 * across + 1;
  const corners = Array.from({ length: side ** 2 }, (_, at) =>
    [10 + ((at % side) + 0.6 * random()) / 1000, 50 + (Math.floor(at / side) + 0.6 * random()) / 1000].map((degrees) =>
      Number(degrees.toFixed(6)),
    ),
  );
  const around = [0, 1, 2, side + 2, 2 * side + 2, 2 * side + 1, 2 * side, side, 0];
  yield '{"type":"FeatureCollection","features":[\n';
  for (let row = 0; row < across; row++) {
    const features = Array.from({ length: across }, (_, column) => {
      const geometry = {
        type: 'Polygon',
        coordinates: [around.map((step) => corners[2 * (row * side + column) + step])],
      };
      return JSON.stringify({ type: 'Feature', properties: { amount: Math.floor(100 * random()) }, geometry });
    });
    yield `${features.join(',\n')}${row + 1 < across ? ',' : ']}'}\n`;
  }
}

const pysal = (file: string) => timePython('pysal', [file]);

export async function polygons(work: Workload): Promise<void> {
  const [few, many] = await Promise.all(
    [10_000, 100_000].map((count) => cached(`synthetic-lattice-${count}.geojson`, () => lattice(count))),
  );
  const ours = (file: string) => () => hotspot(['cells', '--zones', file, '--value', 'amount', '--top', 'all']);
  pysal(few);
  const measured = await inTurns(work.runs, {
    '100,000 polygons': ours(many),
    'libpysal and esda': async () => pysal(many),
    '10,000 polygons': ours(few),
  });
  const theirs = measured[1].runs[0].answer.split('\n').map(Number);
  for (const line of measured[0].runs[0].answer.trim().split('\n').slice(1)) {
    const fields = line.split(',');
    assert.ok(Math.abs(Number(fields[7]) - theirs[Number(fields[0]) - 1]) < 1e-8, `esda has another z for ${line}`);
  }
  printTimes(measured, 'against the first');
}

export async function hexagons(work: Workload): Promise<void> {
  const file = await namedFile('no name column', NAMINGS['no name column'], work.rows);
  const cells =
    (...places: string[]) =>
    () =>
      hotspot(['cells', file, '--preset', 'robust', '--step', '7d', ...places]);
  const measured = await inTurns(work.runs, {
    'squares of 300 m': cells('--cell', '300m'),
    'hexagons, resolution 7': cells('--hex', '7'),
    'resolution 9': cells('--hex', '9'),
    'resolution 10': cells('--hex', '10'),
    'squares of 120 m': cells('--cell', '120m'),
  });
  printTimes(measured, 'against squares');
}
