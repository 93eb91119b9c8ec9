import { type Options, pickOptions } from '../../base/options/table.ts';
import { polygonsOfCircle } from '../../base/shapes/circle.ts';
import { isoTime } from '../../base/time/calendar.ts';
import { type CsvValue, csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import type { Site, Sites } from './sites.ts';

const COLUMNS = 'rank,name,lon,lat,radius_m,count,score,share,running_share,first,last,hours'.split(',');

const timeOf = (time: number) => (Number.isFinite(time) ? isoTime(time) : null);

/** The fields that every site has. */
export function siteFields(site: Site) {
  const { rank, name, lon, lat, metres, count, score, share, runningShare, first, last, hours } = site;
  return {
    ...{ rank, name, lon, lat, radius_m: metres, count, score, share, running_share: Math.min(1, runningShare) },
    ...{ first: timeOf(first), last: timeOf(last), hours },
  };
}

/** A column for each term, and one for the column that sites are ranked within. A name that is taken gets a number. */
function columnsOf({ score, by }: Sites): string[] {
  const columns = [...COLUMNS];
  for (const wanted of [
    ...(Array.isArray(score) ? score.map(({ label }) => label) : []),
    ...(by === null ? [] : [by]),
  ]) {
    let name = wanted;
    for (let number = 2; columns.includes(name); number++) name = `${wanted} ${number}`;
    columns.push(name);
  }
  return columns;
}

export function write(found: Sites, format: string, options: Options): Iterable<string> {
  const columns = columnsOf(found);
  const rowOf = (site: Site): Record<string, CsvValue> => {
    const values = [...Object.values(siteFields(site)), ...site.terms, site.group];
    return Object.fromEntries(columns.map((name, at) => [name, values[at]]));
  };
  if (format === 'csv') return csvOf(columns, found.sites, rowOf);
  const settings = {
    ...{ radius_m: found.metres, count: `${found.noun}s`, weight: found.weight, score: options.score, by: found.by },
    ...pickOptions(options, ['events', 'period']),
  };
  return featureCollection(found.sites, (site) => feature(rowOf(site), polygonsOfCircle(site)), settings);
}
