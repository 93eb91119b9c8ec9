// What one text filter adds to `cells`, by how many values its column has.
import assert from 'node:assert/strict';
import { expectAnswer, figure, inTurns, peak, printTable, times } from './measure.ts';
import { NAMINGS, namedFile } from './named-events.ts';
import { hotspot } from './process.ts';
import type { Workload } from './workload.ts';

const GIVEN = '--cell 0.002 --step 7d --from 2024-01-01 --to 2024-12-31 --bounds=-74.1,40.6,-73.8,40.85'.split(' ');

export async function filters(work: Workload): Promise<void> {
  const rows = [];
  for (const label of ['10 names', 'every name distinct'] as const) {
    const file = await namedFile(label, NAMINGS[label], work.rows);
    for (const [grid, flags] of Object.entries({ given: GIVEN, chosen: [] })) {
      const cells = ['cells', file, '--preset', 'robust', ...flags];
      const [plain, most, all] = await inTurns(work.runs, {
        'no filter': () => hotspot(cells),
        'keeps most': () => hotspot([...cells, '--where', 'street!=street 3 west west w']),
        'keeps all': () => hotspot([...cells, '--where', 'street>=a']),
      });
      expectAnswer(all, plain.runs[0].answer);
      assert.notEqual(most.runs[0].answer, plain.runs[0].answer, 'The filter should leave events out');
      rows.push([
        `${label}, grid ${grid}`,
        figure(plain.seconds),
        times(most.seconds / plain.seconds),
        times(all.seconds / plain.seconds),
        peak(plain),
        peak(most),
      ]);
    }
  }
  printTable(['', 'no filter, seconds', 'with `!=`', 'with `>=` on text', 'peak MB', 'and with `!=`'], rows);
}
