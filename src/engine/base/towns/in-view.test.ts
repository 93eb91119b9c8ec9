import { expect, test } from 'vitest';
import type { Bounds } from '../geometry.ts';
import { townsIn } from './in-view.ts';

const namesIn = async (bounds: Bounds) => (await townsIn(bounds)).map(({ name }) => name);

test('a country shows its cities, largest first, and no suburb', async () => {
  const names = await namesIn([-74, -34, -34, 5]);
  expect(names.slice(0, 8)).toEqual(expect.arrayContaining(['São Paulo', 'Rio de Janeiro', 'Brasília']));
  expect(names).toContain('Manaus');
  for (const suburb of ['Guarulhos', 'Niterói']) expect(names).not.toContain(suburb);
});

test('a city shows itself and then its districts', async () => {
  const names = await namesIn([13.2, 52.42, 13.6, 52.6]);
  expect(names[0]).toBe('Berlin');
  expect(names).toEqual(expect.arrayContaining(['Neukölln', 'Charlottenburg']));
});

test('a city keeps its rank under a new name', async () => {
  expect((await namesIn([22, 46, 36, 52]))[0]).toBe('Kyiv');
});

test('longitudes run on past 180° as the area does', async () => {
  const towns = await townsIn([176, -23, 190, -12]);
  expect(towns.find(({ name }) => name === 'Suva')?.lon).toBeCloseTo(178.4, 0);
  expect(towns.find(({ name }) => name === 'Apia')?.lon).toBeCloseTo(188.2, 0);
});

test('the open sea has no towns, and the world a few dozen', async () => {
  expect(await namesIn([-140, -50, -130, -40])).toEqual([]);
  const world = await namesIn([-200, -85, 200, 85]);
  expect(world).toHaveLength(48);
  expect(world).toEqual(expect.arrayContaining(['London', 'Mexico City', 'Sydney']));
});
