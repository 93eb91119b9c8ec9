import { expect, test, vi } from 'vitest';
import { localHost } from '../../test/support/engine.ts';
import { Session } from '../session/session.ts';

/** The search for a first point goes through all of these. */
const LINE = '{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}\n';

test('a long search through JSON shows progress, and Cancel ends it', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 60));
  const session = new Session(localHost());
  const told = [];
  const progress = ({ bytes }) => told.push(bytes) === 3 && session.cancel();
  session.start({ progress, files() {}, provisional() {} });
  const blob = new Blob(Array(60).fill(LINE.repeat(1000)));
  await expect(session.add([{ name: 'roads.geojsonl', blob }])).rejects.toMatchObject({ name: 'AbortError' });
  expect(told[2]).toBeGreaterThan(0);
  expect(told[2]).toBeLessThan(blob.size / 2);
  expect((await session.add([{ name: 'a.csv', blob: new Blob(['lon,lat\n1,2\n']) }])).roles).toEqual(['points']);
});
