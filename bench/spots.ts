// What finding and naming spots adds to `cells`, by how many names there are, and what counting incidents adds.
import assert from 'node:assert/strict';
import { figure, inTurns, peak, printTable, times } from './measure.ts';
import { NAMINGS, namedFile, victimsFile } from './named-events.ts';
import { hotspot } from './process.ts';
import type { Workload } from './workload.ts';

const INCIDENT_ROWS = 1_000_000;

export async function spots(work: Workload): Promise<void> {
  const rows = [];
  for (const [label, naming] of Object.entries(NAMINGS)) {
    const file = await namedFile(label, naming, work.rows);
    const [found, plain, robust] = await inTurns(work.runs, {
      spots: () => hotspot(['spots', file]),
      cells: () => hotspot(['cells', file]),
      'cells, robust': () => hotspot(['cells', file, '--preset', 'robust']),
    });
    if (label.includes('follow position')) assert.match(found.runs[0].answer, /STREET/);
    const ratios = [plain, robust].map(({ seconds }) => times(found.seconds / seconds));
    rows.push([label, figure(found.seconds), ...ratios, ...[found, plain, robust].map(peak)]);
  }
  const against = ['against `cells`', 'against `cells --preset robust`'];
  printTable(['', '`spots`, seconds', ...against, 'peak MB', 'peak MB of `cells`', 'and with robust'], rows);
}

export async function incidents(work: Workload): Promise<void> {
  const file = await victimsFile(INCIDENT_ROWS);
  const measured = await inTurns(work.runs, {
    '`spots --count rows`': () => hotspot(['spots', file, '--count', 'rows']),
    '`spots`, which counts incidents': () => hotspot(['spots', file]),
  });
  const [byRow] = measured;
  printTable(
    [`${figure(INCIDENT_ROWS)} rows`, 'seconds', 'against rows', 'peak MB'],
    measured.map((one) => [one.name, figure(one.seconds), times(one.seconds / byRow.seconds), peak(one)]),
  );
}
