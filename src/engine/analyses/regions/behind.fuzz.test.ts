import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../../test/support/analyses.ts';
import { recordsOf } from '../../../../test/support/engine.ts';
import {
  dateOf,
  dealt,
  featuresOf,
  fewRuns,
  idTableOf,
  reportsOf,
  tableOf,
  ZONES,
} from '../../../../test/support/reports.ts';

const since = dateOf(100);
const ZONED = { zones: ZONES, places: 'zones' };

const ASKED = {
  spots: ['spots', {}],
  sites: ['sites', { sitesTop: 3, from: dateOf(10) }],
  'sites in each beat': ['sites', { sitesTop: 1, sitesBy: 'beat' }],
  surges: ['surges', { surgesTop: 2, surgesRadius: '120m' }],
  'change by a column': ['change', { since, compareBy: 'beat' }],
  'change by sites': ['change', { last: '28d', compareBy: 'sites', sitesTop: 2 }],
  'change by spots': ['change', { since, compareBy: 'spots' }],
  'spots of zones': ['spots', ZONED],
  'surges of zones': ['surges', { ...ZONED, surgesTop: 2, surgesRadius: '400m' }],
  'change by zones': ['change', { ...ZONED, since, compareBy: 'zones' }],
};

/** Each gives the files, and the options that they need. Every tenth report of the first has no position. */
const FORMS = {
  rows: (rows) => [
    tableOf(rows.map((row) => (row.report.endsWith('7') ? { ...row, lon: '', lat: '' } : row))),
    { count: 'rows', where: ['kind!=fraud'] },
  ],
  'incidents in two files': (rows) => [dealt(rows, 1, 2), { count: 'incidents' }],
  'case numbers in GeoJSON': (rows) => [{ 'data.geojson': featuresOf(rows) }, { incident: 'report' }],
  'zone ids': (rows) => [idTableOf(rows), { count: 'rows' }],
};

const CASES = Object.keys(ASKED).flatMap((asked) =>
  Object.keys(FORMS)
    .filter((form) => (asked.endsWith('zones') ? /rows|zone ids/.test(form) : form !== 'zone ids'))
    .map((form) => [asked, form]),
);

test.each(CASES)('the events behind %s are those that it counts, for %s', (asked, form) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const rows = reportsOf({ seed, size: 400, victims: form === 'rows' || form === 'zone ids' ? 1 : 3 });
      const [[name, options], [files, reading]] = [ASKED[asked], FORMS[form](rows)];
      const found = await analyse(name, files, { ...options, ...reading });
      const lines = await found.rows();
      expect(lines.length).toBeGreaterThan(0);
      for (const at of new Set([0, lines.length - 1])) {
        const text = await found.eventsOf(at + 1);
        const [ids, { count, a, b }] = [recordsOf(text).map(({ id }) => id), lines[at]];
        const reports = new Set(ids.map((id) => rows[id].report));
        expect(reports.size).toBe(count ?? a + b);
        expect(ids.toSorted((x, y) => x - y)).toEqual(
          rows.filter(({ report }) => reports.has(report)).map(({ id }) => id),
        );
        if (typeof files === 'string') expect(files.split('\n')).toEqual(expect.arrayContaining(text.split('\n')));
      }
    }),
    { ...fewRuns(0.005), endOnFailure: true },
  ),
);
