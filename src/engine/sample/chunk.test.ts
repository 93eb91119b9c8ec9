import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Chunk, seventeenDigits } from './chunk.ts';

function written(value: number): string {
  const chunk = new Chunk(32).coordinate(value);
  return new TextDecoder().decode(chunk.bytes.subarray(0, chunk.length));
}

test.each([
  [-74.00158, '-74.001580000000004'],
  [40.719382, '40.719382000000003'],
  [40.75, '40.75'],
  [-70, '-70'],
  [100, '100'],
  [0, '0'],
])('%d is written as %s', (value, text) => {
  expect(written(value)).toBe(text);
});

test('six-decimal and float32 coordinates get the digits that toPrecision gives', () => {
  fc.assert(
    fc.property(fc.noBias(fc.integer({ min: -180e6, max: 180e6 })), (millionths) =>
      [millionths / 1e6, Math.fround(millionths / 1e6)].every((value) => written(value) === seventeenDigits(value)),
    ),
    { numRuns: 20_000 },
  );
});
