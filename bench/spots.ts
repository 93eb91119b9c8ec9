// What finding and naming spots adds to `cells`, by how many names there are.
import assert from 'node:assert/strict';
import { figure, inTurns, peak, printTable, times } from './measure.ts';
import { NAMINGS, namedFile } from './named-events.ts';
import { hotspot } from './process.ts';
import type { Workload } from './workload.ts';

export async function spots(work: Workload): Promise<void> {
  const rows = [];
  for (const [label, naming] of Object.entries(NAMINGS)) {
    const file = await namedFile(label, naming, work.rows);
    const [found, plain, robust] = await inTurns(work.runs, {
      spots: () => hotspot(['spots', file]),
      cells: () => hotspot(['cells', file]),
      'cells, robust': () => hotspot(['cells', file, '--preset', 'robust']),
    });
    assert.equal(found.runs[0].answer.includes('STREET'), naming !== null, 'Spots should be named by the column');
    const ratios = [plain, robust].map(({ seconds }) => times(found.seconds / seconds));
    rows.push([label, figure(found.seconds), ...ratios, ...[found, plain, robust].map(peak)]);
  }
  const against = ['against `cells`', 'against `cells --preset robust`'];
  printTable(['', '`spots`, seconds', ...against, 'peak MB', 'peak MB of `cells`', 'and with robust'], rows);
}
