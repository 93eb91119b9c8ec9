import { expect, test, vi } from 'vitest';
import positions from '../../../../test/fixtures/proj-positions.json';
import { read } from '../../../../test/support/engine.ts';
import { projectionToDegrees, resolveCrs } from './index.ts';

// The expected positions are those of PROJ 9.5 without grid files.
test.each(positions)('$name lands within a few metres of PROJ', async ({ crs, point: [x, y], degrees }) => {
  const [lon, lat] = projectionToDegrees((await resolveCrs(crs)).definition)(x, y);
  expect(Math.hypot(lon - degrees[0], lat - degrees[1])).toBeLessThan(3e-5);
});

const notesOf = async (crs: string, point: number[]) => (await resolveCrs(crs, [point])).notes.join('\n');

test('doubts are noted, and only doubts', async () => {
  expect(await notesOf('EPSG:27700', [530000, 180000])).toBe('');
  expect(await notesOf('EPSG:4267', [-80, 38])).toMatch(/NAD27.*approximate/);
  expect(await notesOf('+proj=utm +zone=30 +ellps=intl', [440000, 4474000])).toMatch(/not known/);
  expect(await notesOf('EPSG:31467', [5540000, 3480000])).toMatch(/far outside.*exchanged/);
});

test('a grid file that we lack gives a note, and prints nothing', async () => {
  const log = vi.spyOn(console, 'log');
  const crs = '+proj=utm +zone=30 +ellps=intl +nadgrids=absent.gsb';
  const { points, assumptions } = await read('x,y\n440000,4474000\n', { crs });
  expect(points).toBe(1);
  expect(assumptions).toMatch(/absent\.gsb.*not known/);
  expect(log).not.toHaveBeenCalled();
  log.mockRestore();
});

test('a projection that we cannot undo is refused by name', async () => {
  await expect(resolveCrs('EPSG:22700')).rejects.toThrow(/Lambert Conic Near-Conformal/);
  await expect(resolveCrs('EPSG:1')).rejects.toThrow(/not a coordinate system we know/);
});
