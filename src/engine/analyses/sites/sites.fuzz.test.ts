import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../../test/support/analyses.ts';
import {
  fewRuns,
  incidentsIn,
  MIDDLES,
  metresBetween,
  reportsOf,
  sumOf,
  tableOf,
} from '../../../../test/support/reports.ts';

const SCORES = {
  rows: [{ count: 'rows' }, (rows) => rows.length],
  incidents: [{ count: 'incidents' }, incidentsIn],
  weight: [{ count: 'rows', weight: 'loss' }, (rows) => sumOf(rows, ({ loss }) => loss)],
  terms: [
    { count: 'incidents', score: ['hurt', '10*kind=assault'] },
    (rows) => sumOf(rows, ({ hurt, kind }) => hurt + (kind === 'assault' ? 10 : 0)),
  ],
};

const town = fc.record({
  seed: fc.nat(),
  size: fc.integer({ min: 20, max: 150 }),
  middle: fc.constantFrom(...MIDDLES),
  victims: fc.constantFrom(1, 3),
  junctions: fc.constantFrom(0, 40),
});
const asked = fc.record({ metres: fc.constantFrom(30, 100, 250), by: fc.constantFrom(undefined, 'kind') });

const ACROSS_180 = { seed: 1, size: 100, middle: MIDDLES[1], victims: 3 };

const inCircle = (rows, centre, metres) => rows.filter((row) => metresBetween(row, centre) <= metres);

test.each(Object.keys(SCORES))(
  'sites by %s hold what brute force counts, do not overlap, and pass over no better circle',
  (name) =>
    fc.assert(
      fc.asyncProperty(town, asked, async (shape, { metres, by }) => {
        const [all, [options, scoreOf]] = [reportsOf(shape), SCORES[name]];
        const found = await analyse('sites', tableOf(all), {
          ...options,
          ...{ sitesRadius: `${metres}m`, sitesTop: 4, sitesBy: by },
        });
        const lines = await found.rows();
        for (const group of new Set(all.map((row) => row[by]))) {
          const [rows, sites] = [all, lines].map((some) => some.filter((one) => one[by] === group));
          expect(sites.length).toBeGreaterThan(0);
          for (const [at, site] of sites.entries()) {
            const [own, earlier] = [inCircle(rows, site, metres), sites.slice(0, at)];
            const times = own.map(({ time }) => time).sort();
            expect(site).toMatchObject({
              rank: at + 1,
              count: options.count === 'rows' ? own.length : incidentsIn(own),
              score: expect.closeTo(scoreOf(own), 6),
              share: expect.closeTo(scoreOf(own) / scoreOf(rows), 9),
              running_share: expect.closeTo(sumOf([...earlier, site], ({ score }) => score) / scoreOf(rows), 9),
            });
            expect([site.first, site.last]).toEqual([times[0], times.at(-1)]);
            if (name === 'terms') expect(site.hurt).toBe(sumOf(own, ({ hurt }) => hurt));
            expect(site.score).toBeLessThanOrEqual(earlier.at(-1)?.score ?? Infinity);
            for (const other of earlier) expect(metresBetween(site, other)).toBeGreaterThan(2 * metres);
          }
          // Centres lie on a lattice, so a rival is a little smaller, and keeps a little further off.
          const isFree = (row) => sites.every((site) => metresBetween(row, site) > 2.2 * metres);
          const bestAmong = (centres) => Math.max(...centres.map((row) => scoreOf(inCircle(rows, row, 0.7 * metres))));
          // The search gives each row an even part of its incident, so by a column it is only near the count.
          if (name === 'incidents' && by) continue;
          expect(sites[0].score + 1e-6).toBeGreaterThanOrEqual(bestAmong(rows));
          expect(sites.at(-1).score + 1e-6).toBeGreaterThanOrEqual(bestAmong(rows.filter(isFree)));
        }
      }),
      { ...fewRuns(0.025), examples: [[ACROSS_180, { metres: 100, by: 'kind' }]] },
    ),
);

test.each(MIDDLES)('the GeoJSON of sites around %d, %d opens as zones that hold the same events', async (...middle) => {
  const rows = reportsOf({ seed: 5, size: 300, middle });
  const found = await analyse('sites', tableOf(rows), { sitesTop: 6 });
  const { zones } = (await analyse('zones', tableOf(rows), { zones: await found.write('geojson') })).fields;
  expect(zones).toHaveLength(6);
  for (const site of found.fields.sites) {
    // A zone is a polygon, so events within a metre of the edge may fall on either side.
    const { count } = zones.find(({ zone }) => zone === site.name);
    expect(count).toBeGreaterThanOrEqual(site.count);
    expect(count).toBeLessThanOrEqual(inCircle(rows, site, 101).length);
  }
});
