// The second half of the job: one aggregation of the rows, and the records of a counts folder made from it.

import { boundsOfZones, type Zone } from '../base/shapes/zone.ts';
import { DAY, HOUR } from '../base/time/calendar.ts';
import { CYCLES, type Cycle, isCycle } from '../base/time/cycles.ts';
import { type Axis, decimalParts } from '../grid/space/axis.ts';
import { HABIT } from '../input/read/longitudes.ts';
import { type CountsPlan, restoredGrid, versionOf } from '../sources/counts/format.ts';
import { sqlDouble, sqlString, view } from './sql-text.ts';

const BUCKETS_ACROSS = 128;
/** Spark leaves a cached table in 200 partitions, whose overhead would take most of the job's time. */
const SMALL_PARTITIONS = 4;

export const REFUSAL = 'Hotspot Explorer refuses a row with ';

function cellNumber(value: string, { size }: Axis, isFloored: boolean): string {
  const guess = `floor(${value} / ${sqlDouble(size)})`;
  if (isFloored) return guess;
  const [digits, scale] = decimalParts(size).map(sqlDouble);
  const edge = (k: string) => `${k} * ${digits} / ${scale}`;
  return `${guess} + CASE WHEN ${value} < ${edge(guess)} THEN -1
      WHEN ${value} >= ${edge(`(${guess} + 1)`)} THEN 1 ELSE 0 END`;
}

/** SQL for a coordinate's bucket. It is monotonic, so a point's bucket is among those of any rectangle around it. */
function bucketing(zones: Zone[]): (value: string, axis: 0 | 1) => string {
  const bounds = boundsOfZones(zones);
  return (value, axis) =>
    `floor((${value} - ${sqlDouble(bounds[axis])}) / ${sqlDouble((bounds[axis + 2] - bounds[axis]) / BUCKETS_ACROSS || 1)})`;
}

export function bucketsView(zones: Zone[]): string {
  const bucket = bucketing(zones);
  return `${view('buckets')}
SELECT bucket_x, bucket_y, sort_array(collect_list(struct(zone, west, south, east, north))) AS rectangles
FROM VALUES
  ${zones.map(({ bounds }, zone) => `(${zone}, ${bounds.map((edge) => `${edge}D`).join(', ')})`).join(',\n  ')}
  AS rectangle(zone, west, south, east, north)
LATERAL VIEW explode(sequence(${bucket('west', 0)}, ${bucket('east', 0)})) AS bucket_x
LATERAL VIEW explode(sequence(${bucket('south', 1)}, ${bucket('north', 1)})) AS bucket_y
GROUP BY bucket_x, bucket_y;`;
}

/** The table `tallies`: the only pass over the data. */
export function talliesTable({ grid, step, from, to }: CountsPlan, zones: Zone[] | null): string {
  const within = (name: string, { first, count }: Axis) => `${name} BETWEEN ${first} AND ${first + count - 1}`;
  const bucket = zones && bucketing(zones);
  const period = [from === null ? [] : `time >= ${from}`, to === null ? [] : `time <= ${to}`].flat().join(' AND ');
  return `${view('located')}
  SELECT ${bucket ? '/*+ BROADCAST(buckets) */ ' : ''}event_rows.*,
    ${grid ? cellNumber('lon', grid.lon, restoredGrid(grid).space.edges === 'floor') : '0'} AS cell_x,
    ${grid ? cellNumber('lat', grid.lat, restoredGrid(grid).space.edges === 'floor') : '0'} AS cell_y,
    ${bucket ? 'transform(filter(rectangles, r -> lon BETWEEN r.west AND r.east AND lat BETWEEN r.south AND r.north), r -> r.zone)' : 'array(0)'} AS zones
  FROM event_rows${bucket ? `\n  LEFT JOIN buckets ON bucket_x = ${bucket('lon', 0)} AND bucket_y = ${bucket('lat', 1)}` : ''};
${view('placed')}
  SELECT *, ${grid ? `${within('cell_x', grid.lon)} AND ${within('cell_y', grid.lat)}` : 'false'} AND is_chosen AS in_area FROM located;
${view('grouped')}
  SELECT file, reason, is_chosen, refused, if(is_chosen, zones, NULL) AS zones, zone_id, if(is_short, position, NULL) AS short_at,
    if(in_area, cell_x, NULL) AS x, if(in_area, cell_y, NULL) AS y, weight IS NOT NULL AS weighed,
    floor(time / ${(isCycle(step) ? CYCLES[step].unit : step !== 'none' && step.unit) === 'hour' ? HOUR : DAY}) AS unit, ${period || 'true'} AS in_period,
    count(*) AS n, sum(weight) AS total, max(position) AS last_position,
    min(time) AS first_time, max(time) AS last_time, max(pmod(time, ${DAY})) AS latest_clock,
    count_if(reason = 'outOfRange' AND lon > 180 AND lon <= 360 AND abs(lat) <= 90) AS past_180,
    min(lon) AS west, min(lat) AS south, max(lon) AS east, max(lat) AS north
  FROM placed
  GROUP BY ALL;
CACHE TABLE tallies AS
SELECT /*+ COALESCE(${SMALL_PARTITIONS}) */ *, CASE WHEN reason <=> 'noRow' THEN reason
  WHEN short_at = max(last_position) OVER (PARTITION BY file) THEN 'cutShort' ELSE reason END AS outcome
FROM grouped;

SELECT raise_error(concat('${REFUSAL}', refused))
FROM (SELECT min(refused) AS refused FROM tallies WHERE NOT outcome <=> 'cutShort') WHERE refused IS NOT NULL;

SELECT raise_error(concat('${REFUSAL}', 'a longitude that runs on to 360 degrees, in ', file))
FROM (SELECT file, sum(past_180) AS past, sum(if(outcome IS NULL, n, 0)) AS others,
    min(if(outcome IS NULL, west, NULL)) AS least, max(if(outcome IS NULL, east, NULL)) AS most FROM tallies GROUP BY file)
WHERE past > 0 AND (others = 0 OR least >= 0 AND past >= ${HABIT.count} AND (past >= ${HABIT.share} * others OR most > ${HABIT.east}));`;
}

/** A grouping key that is the same for all times in one step of a cycle. */
const cycleStep = (cycle: Cycle) =>
  CYCLES[cycle].unit === 'month' ? 'month(timestamp_seconds(first_time))' : `pmod(unit, ${CYCLES[cycle].count})`;

function record(kind: string, fields: Record<string, string>): string {
  const pairs = Object.entries(fields).map(([name, value]) => `'${name}', ${value}`);
  return `SELECT to_json(named_struct('hotspot', '${kind}', ${pairs.join(', ')}), map('ignoreNullFields', 'true')) AS line`;
}

export function writeRecords(plan: CountsPlan, isTimed: boolean, output: string): string {
  const { grid, step, from, to, weight, zones, filters, byId } = plan;
  const hasSteps = grid?.course || step !== 'none' || from !== null || to !== null;
  const [time, units]: [Record<string, string>, string] = hasSteps
    ? [{ time: 'min(first_time)' }, `, ${isCycle(step) ? cycleStep(step) : 'unit'}, in_period`]
    : [{}, ''];
  const count = 'sum(n)';
  const amount = { ...time, count, ...(weight === null ? {} : { weight: 'sum(total)' }) };
  const where = (condition: string) => `FROM points WHERE ${condition} HAVING ${count} > 0`;
  const amongAll = (condition: string) => `FROM tallies WHERE outcome IS NULL AND ${condition} HAVING ${count} > 0`;
  const queries = [
    `${record('points', {
      count: `coalesce(${count}, 0)`,
      untimed: 'coalesce(sum(if(unit IS NULL, n, 0)), 0)',
      bounds: `if(min(west) IS NOT NULL, array(min(west), min(south), max(east), max(north)), NULL)`,
      first: 'min(first_time)',
      last: 'max(last_time)',
      precision: `CASE WHEN max(latest_clock) > 0 THEN 'second' WHEN max(day(timestamp_seconds(first_time))) > 1 THEN 'day' ELSE 'month' END`,
    })}\n  FROM points`,
    `${record('remark', { reason: 'outcome', count })}\n  FROM tallies WHERE outcome != 'noRow' GROUP BY outcome`,
    isTimed && `${record('remark', { reason: "'untimed'", count })}\n  ${amongAll('unit IS NULL')}`,
    weight !== null && `${record('remark', { reason: "'unweighted'", count })}\n  ${amongAll('NOT weighed')}`,
    filters && `${record('remark', { reason: "'notChosen'", count })}\n  ${amongAll('NOT is_chosen')}`,
    `${record('day', { first: 'min(first_time)', last: 'max(last_time)', count })}
  FROM points WHERE unit IS NOT NULL GROUP BY floor(first_time / ${DAY}), in_period`,
    grid && `${record('leftOut', { reason: "'outsideArea'", count })}\n  ${where('x IS NULL')}`,
    grid &&
      `${record('cell', { x: 'x', y: 'y', ...amount })}
  FROM points WHERE x IS NOT NULL GROUP BY x, y, weighed${units}`,
    byId && `${record('zoneId', { id: 'zone_id', ...amount })}\n  FROM points GROUP BY zone_id, weighed${units}`,
    zones &&
      !byId &&
      `${record('zone', { zone: 'zone', ...amount })}\n  FROM points LATERAL VIEW explode(zones) AS zone GROUP BY zone, weighed${units}`,
  ];
  return `SET spark.sql.shuffle.partitions = ${SMALL_PARTITIONS};
${view('points')} SELECT * FROM tallies WHERE outcome IS NULL AND is_chosen;

CACHE TABLE records AS
${queries.filter(Boolean).join('\nUNION ALL ')};

INSERT OVERWRITE DIRECTORY ${sqlString(output)} USING text
SELECT /*+ REBALANCE */ line FROM (
  SELECT line FROM records
  UNION ALL ${record('manifest', { version: String(versionOf(plan)), records: 'count(*)', plan: `\n    ${sqlJson(plan)}` })}
  FROM records
);`;
}

/** JSON as a SQL string. Double quotes are written as tildes and then replaced, since escapes would be unreadable. */
function sqlJson(value: object): string {
  const text = JSON.stringify(value).replaceAll('~', '\\u007e').replaceAll('"', '~');
  return `replace(${sqlString(text)}, '~', ${sqlString('"')})`;
}
