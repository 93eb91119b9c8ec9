import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binomialP } from './shares.ts';

test('the tail is a sum of binomial terms, at odds a quarter beyond the usual', () => {
  fc.assert(
    fc.property(fc.boolean(), fc.nat(300), fc.nat(300), fc.integer({ min: 1, max: 400 }), (isMore, a, b, percent) => {
      const odds = (percent / 100) * (isMore ? 1.25 : 0.8);
      let [tail, logTerm] = [0, -(a + b) * Math.log1p(odds)];
      for (let k = 0; k <= a + b; logTerm += Math.log((odds * (a + b - k)) / ++k))
        if (isMore ? k >= a : k <= a) tail += Math.exp(logTerm);
      expect(binomialP(isMore, a, b, percent / 100)).toBeCloseTo(Math.min(1, 2 * tail), 9);
    }),
  );
});
