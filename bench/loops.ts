// Each loop over a batch, with SIMD and in plain TypeScript.
import { BATCH_CAPACITY } from '../src/engine/base/limits.ts';
import { loopsFor, newColumn, scratch } from '../src/engine/base/loops/index.ts';
import { type Loops, plainLoops } from '../src/engine/base/loops/plain.ts';
import { figure, median, printTable, times } from './measure.ts';

const ROUNDS = 300;

export function timeLoops(): void {
  const length = BATCH_CAPACITY;
  const [degrees, codes, restored] = [newColumn(), newColumn(), newColumn()];
  const [wholes, slots, joined] = ['wholes', 'slots', 'joined'].map(scratch);
  for (let i = 0; i < length; i++) {
    codes[i] = (i * 7919) % 263;
    degrees[i] = (40_600_000 + ((i * 104_729) % 300_000)) / 1e6;
  }
  const table = Int32Array.from({ length: 263 }, (_, code) => code);
  // Later ones read what earlier ones wrote.
  const calls: Record<keyof Loops, (loops: Loops) => unknown> = {
    range: (loops) => loops.range(degrees, length),
    narrow: (loops) => loops.narrow(degrees, length, 406_000_000, 1e7, wholes),
    widen: (loops) => loops.widen(wholes, length, 406_000_000, 1e7, restored),
    cut: (loops) => loops.cut(degrees, length, { origin: -90, times: 1000, count: 180_001 }, slots),
    cutAtDecimals: (loops) =>
      loops.cutAtDecimals(degrees, length, { digits: 5, scale: 1000, first: 8120, count: 60 }, slots),
    join: (loops) => loops.join(slots, slots, length, 60, joined),
    lookUp: (loops) => loops.lookUp(codes, length, table, slots),
  };
  const columns = Object.values(calls).map((call) =>
    [loopsFor(length), plainLoops].map((loops) =>
      median(
        Array.from({ length: ROUNDS }, () => {
          const started = performance.now();
          call(loops);
          return ((performance.now() - started) * 1e6) / length;
        }),
      ),
    ),
  );
  printTable(
    ['ns a value', ...Object.keys(calls).map((name) => `\`${name}\``)],
    [
      ['with', ...columns.map(([simd]) => figure(simd))],
      ['without', ...columns.map(([, plain]) => figure(plain))],
      ['gain', ...columns.map(([simd, plain]) => times(plain / simd))],
    ],
  );
}
