import { expect, test } from 'vitest';
import type { Bounds } from '../../base/geometry.ts';
import { seededRandom } from '../../sample/random.ts';
import { placeBadges } from './badges.ts';
import { overviewFrame } from './framing.ts';
import type { Room } from './map-frame.ts';
import type { MapPlan, Pin, Scenery, StreetPainter } from './map-plan.ts';
import { html } from './markup.ts';
import { type Provenance, reportPage, type Section } from './page.ts';

const HOSTILE = '</title><script>alert(1)</script>"\'';
const ROOM: Room = { width: 480, heights: [300, 520] };
const COUNTY: Bounds = [-87, 38.8, -86, 39.6];

function pinAt(lon: number, lat: number, at = 0): Pin {
  const bounds: Bounds = [lon - 0.0005, lat - 0.0005, lon + 0.0005, lat + 0.0005];
  return { badge: `${at + 1}`, name: `Place ${at + 1}`, centre: [lon, lat], bounds, colour: 'red' };
}

/** Twelve small findings, close together. */
const PINS = Array.from({ length: 12 }, (_, at) => pinAt(-86.5 + 0.002 * (at % 4), 39.2 + 0.004 * (at >> 2), at));

const planOf = (pins = PINS): MapPlan => ({
  ...{ noun: 'spots', firstIs: 'First spot', isPlanar: false, pins, listed: 25, notable: pins.length, whole: COUNTY },
  ...{ ground: async () => null, events: async () => null, shapes: () => html``, legend: html`` },
});

const sectionOf = (title: string, more: Partial<Section> = {}): Section => ({
  ...{ title, subject: '9 events', headline: `${title} were found.`, lead: html``, body: html`<table></table>` },
  ...{ map: planOf(), doubts: [], cautions: [], limits: [], data: [], settings: [], ...more },
});

function pageOf(sections: Section[], own: Partial<Provenance> = {}, scenery: Partial<Scenery> = {}) {
  const provenance = {
    files: [],
    shortNames: new Map(),
    partial: [],
    command: '',
    commandNotes: [],
    isSynthetic: false,
  };
  return reportPage(sections, { ...provenance, ...own }, { lines: [], borders: [], ...scenery });
}

const openingHeight = (page: string) => Number(/class="map" viewBox="0 0 \d+ (\d+)"/.exec(page)?.[1]);

test('a title and a note stay text, and a blank title is none', async () => {
  const page = await pageOf([sectionOf('Spots')], { title: HOSTILE, note: `${HOSTILE}\nSecond line` });
  expect(page).not.toContain('<script');
  expect(page.match(/&#60;\/title&#62;&#60;script&#62;/g)).toHaveLength(3);
  expect(page).toContain('&#34;&#39;\nSecond line</p>');
  expect(await pageOf([sectionOf('Spots')], { title: ' ' })).toContain('<h1>Spots were found.</h1>');
});

test('every warning is on the first page, once, with the map of the first section that found something', async () => {
  const page = await pageOf([
    sectionOf('Surges', { map: { ...planOf([]), noun: 'surges' }, doubts: ['Reports are late.'] }),
    sectionOf('Spots', { doubts: ['Reports are late.', 'The records changed.'], cautions: ['The records changed.'] }),
  ]);
  const [first] = page.split('<h2 class="part">');
  expect(first).toMatch(/Surges were found.*Reports are late.*Spots were found.*The records changed/s);
  expect(first.match(/aria-label="[^"]*"/g)).toEqual(['aria-label="Map of the spots"']);
  expect(page.match(/Reports are late|The records changed/g)).toHaveLength(2);
});

test('the map gives up height to the warnings', async () => {
  const map = planOf([pinAt(-86.5, 39.1), pinAt(-86.5, 39.3, 1)]);
  const doubts = Array.from({ length: 12 }, (_, at) => `${at} ${'The records changed. '.repeat(8)}`);
  const heightWith = async (more: string[]) =>
    openingHeight(await pageOf([sectionOf('Spots', { map, doubts: more }), sectionOf('Sites', { map: null })]));
  expect(await heightWith([])).toBe(520);
  expect(await heightWith(doubts)).toBeLessThan(400);
});

test('the map frames the leading findings, not the county or a far straggler, and says what it leaves out', async () => {
  const plan = planOf([...PINS, pinAt(-86.9, 39.5, 12)]);
  const frame = overviewFrame(plan, [], ROOM);
  expect(frame.width * frame.metresPerPixel).toBeLessThan(5000);
  expect(PINS.every(({ centre }) => frame.shows(...centre))).toBe(true);
  expect(await pageOf([sectionOf('Spots', { map: plan })])).toContain('Beyond this map: 1 of the 13 spots.');
});

test('crowded findings all get a badge, which covers no finding and no other badge', () => {
  const frame = overviewFrame(planOf(), [], ROOM);
  const badges = placeBadges(frame, PINS);
  expect(badges).toHaveLength(PINS.length);
  for (const badge of badges) {
    const away = (x: number, y: number) => Math.hypot(x - badge.x, y - badge.y);
    for (const [left, top, right, bottom] of PINS.map(({ bounds }) => frame.box(bounds)))
      expect(away(Math.max(left, Math.min(right, badge.x)), Math.max(top, Math.min(bottom, badge.y)))).toBeGreaterThan(
        8,
      );
    for (const other of badges.filter((one) => one !== badge)) expect(away(other.x, other.y)).toBeGreaterThan(16);
  }
});

test('only embedded pictures of streets are taken, and they are credited', async () => {
  const painting = (picture: string) => {
    const paintStreets: StreetPainter = async (views) => ({ pictures: views.map(() => picture), credit: '<b>OSM' });
    return pageOf([sectionOf('Spots')], {}, { paintStreets });
  };
  expect(await painting('data:image/jpeg;base64,AAAA')).toMatch(
    /<image [^>]*base64,AAAA".*Street map: &#60;b&#62;OSM/s,
  );
  expect(await painting('streets.jpg')).not.toMatch(/<image|Street map/);
});

test('four sections with a dense backdrop and large pictures stay under 5 MB', async () => {
  const random = seededRandom(1);
  const corner = () => [-86.51 + 0.025 * random(), 39.19 + 0.025 * random()];
  const lines = Array.from({ length: 2000 }, () => Float64Array.from(Array.from({ length: 16 }, corner).flat()));
  const picture = `data:image/jpeg;base64,${'A'.repeat(400_000)}`;
  const paintStreets: StreetPainter = async (views) => ({ pictures: views.map(() => picture), credit: 'OSM' });
  const page = await pageOf(
    ['A', 'B', 'C', 'D'].map((title) => sectionOf(title)),
    {},
    { lines, paintStreets },
  );
  expect(page.match(/class="backdrop"/g)).toHaveLength(16);
  // The rest is for the sections' own layers.
  expect(page.length).toBeLessThan(3.5e6);
});
