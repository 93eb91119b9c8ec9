import { expect, test } from 'vitest';
import { seededRandom, WeightedChoice } from './random.ts';

test('a seed fixes the sequence, which is spread over [0, 1)', () => {
  const draw = (seed: number) => Array.from({ length: 10_000 }, seededRandom(seed));
  const numbers = draw(7);
  expect(draw(7)).toEqual(numbers);
  expect(draw(8)).not.toEqual(numbers);
  expect(numbers.every((number) => number >= 0 && number < 1)).toBe(true);
  expect(numbers.filter((number) => number < 0.25).length / numbers.length).toBeCloseTo(0.25, 1);
});

test('choices follow their weights', () => {
  const choice = new WeightedChoice([0, 5, 1, 0, 4]);
  const counts = [0, 0, 0, 0, 0];
  for (let i = 0; i < 1000; i++) counts[choice.pick((i + 0.5) / 1000)]++;
  expect(counts).toEqual([0, 500, 100, 0, 400]);
});
