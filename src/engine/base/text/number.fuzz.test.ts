import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextFields } from './fields.ts';
import { COMMA, DecimalScanner, POINT } from './number.ts';

const numberIn = (text, mark = POINT) => new DecimalScanner().field(new TextFields().of([text]), 0, mark);
const digits = (most) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: most, size: 'max' });

test('any decimal is the double that Number gives, with a point or a comma', () => {
  const decimal = fc.tuple(
    fc.constantFrom('', '-', '+'),
    digits(18),
    digits(25),
    fc.constantFrom('', '', '', 'e1', 'E-7'),
  );
  fc.assert(
    fc.property(fc.array(decimal, { minLength: 20 }), (all) => {
      for (const [sign, whole, fraction, exponent] of all) {
        const text = `${sign}${whole}.${fraction}${exponent}`;
        expect(numberIn(text)).toBe(Number(text));
        expect(numberIn(text.replace('.', ','), COMMA)).toBe(Number(text));
      }
    }),
  );
});

test('coordinates are exact at 15 to 21 digits, also halfway between two doubles', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -180e6, max: 180e6 }), { minLength: 20 }), (all) => {
      for (const value of all.map((millionths) => millionths / 1e6)) {
        const halfStep = 2n ** BigInt(53 - Math.floor(Math.log2(Math.abs(value) || 1)));
        const halfway = String(BigInt(Math.abs(value).toFixed(30).replace('.', '')) + 10n ** 30n / halfStep).padStart(
          31,
          '0',
        );
        for (let length = 15; length <= 21; length++)
          for (const text of [value.toPrecision(length), `${halfway.slice(0, -30)}.${halfway.slice(-30, length - 32)}`])
            expect(numberIn(text), text).toBe(Number(text));
      }
    }),
  );
});

test('noise is NaN or agrees with Number', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'0123456789..--+ex/:é'), maxLength: 12 }), (text) => {
      const isDecimal = text !== '' && !text.includes('x') && Number.isFinite(Number(text));
      expect(numberIn(text)).toBe(isDecimal ? Number(text) : Number.NaN);
    }),
  );
});
