import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellNumber, decimalParts, edgeMaker } from '../../grid/space/axis.ts';
import { nextUp } from '../../grid/zones/strips.ts';
import { BATCH_CAPACITY } from '../limits.ts';
import { countSlots, loopsFor, newColumn } from './index.ts';
import { plainLoops } from './plain.ts';

const simd = loopsFor(BATCH_CAPACITY);
const own = [newColumn(), newColumn(), newColumn()];

const ODD = [Number.NaN, Infinity, -Infinity, -0, 0, 2 ** 31, -(2 ** 31), 2 ** 31 - 1, 65_535, 65_536, 0.5, -1, 1e300];
const decimals = (scale, most) => fc.integer({ min: -most, max: most }).map((whole) => whole / scale);
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 24, size: 'max' });
const values = fc
  .constantFrom(decimals(1e6, 180e6), decimals(100, 600), fc.nat(9), fc.nat(70_000), decimals(1, 2 ** 31), fc.double())
  .chain((usual) => listOf(fc.oneof({ weight: 20, arbitrary: usual }, fc.constantFrom(...ODD))));

/** `run` gets the loops, and makers of arrays that lie in the SIMD's own memory or do not. What is past a length is junk. */
function expectSame(run) {
  const inArrays = (loops, isOwn) => {
    const memory = isOwn ? [...own] : own.map(() => new Float64Array(64));
    const maker = (Type) => (numbers) => {
      const { buffer, byteOffset } = memory.pop();
      const array = new Type(buffer, byteOffset, 64).fill(-7777);
      array.set(numbers);
      return array;
    };
    return run(loops, maker(Float64Array), maker(Int32Array));
  };
  const expected = inArrays(plainLoops, false);
  expect(inArrays(simd, false)).toEqual(expected);
  expect(inArrays(simd, true)).toEqual(expected);
  return expected;
}

test('these tests compare two implementations', () => {
  expect(simd).not.toBe(plainLoops);
  expect(own[0].buffer).toBe(own[1].buffer);
});

test('range', () =>
  fc.assert(fc.property(values, (all) => void expectSame((loops, doubles) => loops.range(doubles(all), all.length)))));

test('what is narrowed widens to the very same values', () => {
  const sizes = new Set();
  fc.assert(
    fc.property(values, fc.constantFrom(0, -600, 1e9), fc.constantFrom(1, 100, 1e7), (all, origin, scale) => {
      const [bytes, back] = expectSame((loops, doubles, wholes) => {
        const [narrowed, widened] = [wholes([]), doubles([])];
        const bytes = loops.narrow(doubles(all), all.length, origin, scale, narrowed);
        if (bytes === 0) return [0, all];
        loops.widen(bytes === 2 ? new Uint16Array(narrowed) : narrowed, all.length, origin, scale, widened);
        return [bytes, [...widened.subarray(0, all.length)]];
      });
      expect(back).toEqual(all);
      sizes.add(bytes);
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
  expect([...sizes].sort()).toEqual([0, 2, 4]);
});

const slotsBy = (name, all, argument) =>
  expectSame((loops, doubles, wholes) => {
    const slots = wholes([]);
    return [loops[name](doubles(all), all.length, argument, slots), [...slots]];
  })[1].slice(0, all.length);

test('cut', () => {
  const ruler = fc.record(
    {
      ...{ from: decimals(1, 9), end: fc.nat(1e5), origin: decimals(1, 180), first: decimals(1, 2 ** 30) },
      ...{ times: fc.constant(1000), per: fc.constantFrom(0.01, 3, 86_400), count: fc.constantFrom(5, 9999, 2 ** 31) },
    },
    { requiredKeys: ['count'] },
  );
  fc.assert(fc.property(values, ruler, (all, one) => void slotsBy('cut', all, one)));
});

test('values on, beside and between decimal edges are in the cell that holds them', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(0.01, 0.005, 0.002_697_961, 0.000_001, 3, 20),
      listOf(fc.tuple(decimals(1e6, 180e6), fc.nat(3))),
      (size, picks) => {
        const [[digits, scale], first] = [decimalParts(size), cellNumber(-100, size)];
        const count = cellNumber(100, size) - first;
        const all = picks.map(([value, kind]) => {
          const edge = edgeMaker(size)(cellNumber(value, size));
          return [value, edge, nextUp(edge), -nextUp(-edge)][kind];
        });
        const expected = all.map((value) => cellNumber(value, size) - first);
        expect(slotsBy('cutAtDecimals', [...all, Number.NaN, Infinity], { digits, scale, first, count })).toEqual([
          ...expected.map((slot) => (slot >= 0 && slot < count ? slot : -1)),
          ...[-1, -1],
        ]);
      },
    ),
  ));

const slots = listOf(fc.integer({ min: -1, max: 9 }));

test('lookUp', () =>
  fc.assert(fc.property(values, slots, (all, table) => void slotsBy('lookUp', all, Int32Array.from(table)))));

test('join, also into one of its own inputs', () =>
  fc.assert(
    fc.property(slots, slots, fc.nat(1e8), (majors, minors, stride) => {
      expectSame((loops, _, wholes) => {
        const both = wholes(minors);
        loops.join(wholes(majors), both, Math.min(majors.length, minors.length), stride, both);
        return [...both];
      });
    }),
  ));

test('countSlots', () =>
  fc.assert(
    fc.property(slots, (all) => {
      const counts = new Float64Array(10);
      countSlots(Int32Array.of(...all, 1, 1, 1), all.length, counts);
      expect(counts).toEqual(counts.map((_, slot) => all.filter((one) => one === slot).length));
    }),
  ));
