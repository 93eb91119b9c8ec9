import { type Options, pickOptions } from '../../base/options/table.ts';
import { polygonsOfCircle } from '../../base/shapes/circle.ts';
import { DAY, isoDate } from '../../base/time/calendar.ts';
import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import { sourceNotes } from '../../output/notes.ts';
import { requireEvents } from '../../sources/source.ts';
import { firstLines, type Inputs, lineAt } from '../analysis.ts';
import type { Behind } from '../regions/behind.ts';
import { cautionsOf } from './cautions.ts';
import { findSurges, type Surge, type Surges } from './surges.ts';
import { describeSearch, describeSurge, leadingSentence, surgesHeadline } from './words.ts';

export { refuseWindows as refuse } from './request.ts';

const COLUMNS = 'rank,name,lon,lat,radius_m,from,to,count,expected,ratio,score,p,level'.split(',');
/** A surge at one position has no radius, and a polygon must have an area. */
const LEAST_OUTLINED = 1;

export async function run(inputs: Inputs): Promise<Surges> {
  inputs.keepEvents();
  const events = requireEvents(inputs.source('cells'));
  const scanned = await findSurges(events, inputs);
  const found = { ...scanned, ...(await cautionsOf(events, scanned)) };
  inputs.note(
    ...sourceNotes(events),
    { text: describeSearch(found), isAside: true },
    ...found.notes,
    { text: surgesHeadline(found), isAside: found.surges.length > 0 },
    ...found.warnings,
    ...(found.surges.length > 0 ? [] : [leadingSentence(found) ?? []].flat()),
  );
  return found;
}

export const scriptNotes = (found: Surges) => firstLines(found.surges, (surge) => describeSurge(found, surge));

/** The radius is rounded up, so that the printed circle holds the position at its edge. */
function rowOf({ rank, name, lon, lat, metres, days, count, expected, score, p, level }: Surge) {
  const [from, to] = days.map((day) => isoDate(day * DAY));
  const place = {
    lon: Number(lon.toFixed(7)),
    lat: Number(lat.toFixed(7)),
    radius_m: metres && Math.ceil(10 * (metres + 0.02)) / 10,
  };
  return { rank, name, ...place, from, to, count, expected, ratio: count / expected, score, p, level };
}

export function write(found: Surges, format: string, options: Options): Iterable<string> {
  if (format === 'csv') return csvOf(COLUMNS, found.surges, rowOf);
  const { metres, step, windows, period, noun, all } = found;
  const settings = {
    ...{ radius_m: metres, step: `${step}d`, recent: `${step * windows}d`, count: `${noun}s`, total: all },
    ...{ period: period.map((day) => isoDate(day * DAY)), ...pickOptions(options, ['events']) },
  };
  const featureOf = (surge: Surge) =>
    feature(
      rowOf(surge),
      polygonsOfCircle({ ...surge, metres: Math.max(LEAST_OUTLINED, 1.001 * rowOf(surge).radius_m) }),
    );
  return featureCollection(found.surges, featureOf, settings);
}

export const fields = (found: Surges) => ({
  surges: found.surges.map((surge) => ({ ...rowOf(surge), sentence: `${surge.name}: ${describeSurge(found, surge)}` })),
});

/** With no surge, the page still shows the leading candidate. */
export function behind({ surges, leading }: Surges, rank: number, inputs: Inputs): Behind {
  const lines = surges.length === 0 && leading && inputs.isLenient ? [leading] : surges;
  return { events: requireEvents(inputs.source('cells')), regions: lineAt(lines, rank, 'surge').alone };
}
