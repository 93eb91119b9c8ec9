// The first half of the job: SQL that gets a position, time and weight from each row, as the local engine does.

import type { Condition } from '../base/options/conditions.ts';
import { groupedNumber, PLAINLY_GROUPED } from '../base/text/number.ts';
import {
  clockColumns,
  type Layout,
  placeColumns,
  type TextFormat,
  timeColumns,
  usedColumns,
} from '../input/read/layout.ts';
import { movableCells } from '../input/read/long-rows.ts';
import { FIRST_SHORT_YEAR } from '../input/read/month-names.ts';
import { UNKNOWN_CLOCK, UNKNOWN_MINUTE } from '../input/read/stamp-numbers.ts';
import { chosenSql, filteredColumns, rareValuesSql, tidied } from './choose-rows.ts';
import { furtherInDoubtSql, mayHaveMovedSql } from './long-rows.ts';
import {
  EPOCH,
  EPOCH_MILLISECONDS,
  NUMBER,
  PAIR,
  PASTED,
  RARE_TIME,
  type Spelling,
  YEAR_FIRST,
  YEAR_LAST,
} from './spellings.ts';
import { sqlColumn, sqlString, view } from './sql-text.ts';

const matches = (cell: string, pattern: string) => `${cell} RLIKE ${sqlString(pattern)}`;
const asNumber = (cell: string) =>
  `CASE WHEN ${matches(cell, NUMBER.usual)} THEN double(replace(${cell}, ',', '.')) END`;
const trimmed = (cell: string) => `coalesce(btrim(${cell}, ${sqlString(' \t"')}), '')`;

/** Unlike for coordinates, a compass letter is not listed, since the local engine cannot read such a weight either. */
const RARE_WEIGHT = String.raw`\d\s*°$|\u2212|\u00a0|${PASTED}|${PLAINLY_GROUPED.source}`;

export function timeSpelling({ time, dateOrder }: Layout): Spelling {
  const takesEpoch = time.kind === 'stamp' && time.numbers === 'epoch';
  const epoch = takesEpoch && time.epoch?.perSecond === 1e3 ? EPOCH_MILLISECONDS : EPOCH;
  const usual = [YEAR_FIRST, ...(dateOrder === 'ymd' ? [] : [YEAR_LAST]), ...(takesEpoch ? [epoch] : [])];
  return { usual: usual.join('|'), rare: RARE_TIME };
}

function textCells(layout: Layout, { separator, fieldCount, mostFields }: TextFormat, filtered: number[]): string {
  const { place, others } = movableCells(layout);
  const cell = (column: number) => {
    const movable = others.find(({ columns }) => columns[0] === column);
    const text = trimmed(`field[${column}]`);
    return movable ? `if(${mayHaveMovedSql(layout, movable, mostFields)}, '', ${text})` : text;
  };
  const further = (column: number) =>
    `if(${furtherInDoubtSql(layout, column, mostFields)}, '', ${tidied(`field[${column}]`, true)}) AS w${column}`;
  const mark = separator === '|' ? '\\|' : separator;
  const quoted = '"(?:[^"]++|"")*+"';
  const closed = `concat(value, ${sqlString(separator)})`;
  return `${view('fields')}
  SELECT value AS line, file, position,
    CASE WHEN instr(value, ${sqlString('"')}) = 0 THEN split(value, ${sqlString(mark)})
      ELSE regexp_extract_all(${closed}, ${sqlString(`((?:${quoted})?[^${mark}]*+)${mark}`)}) END AS field,
    instr(value, ${sqlString('"')}) > 0
      AND NOT ${matches(closed, `^(?:(?:${quoted}|(?!"))[^${mark}]*+${mark})*+$`)} AS open_quote
  FROM events;
${view('cells')}
  SELECT line, file, position, open_quote, open_quote OR size(field) < ${fieldCount} AS is_short,
    ${mayHaveMovedSql(layout, place, mostFields)} AS is_shifted,
    ${[...usedColumns(layout).map((column) => `${cell(column)} AS c${column}`), ...filtered.map(further)].join(',\n    ')}
  FROM fields;`;
}

function parquetCells(layout: Layout, filtered: number[]): string {
  const numbers = [...(layout.place.kind === 'columns' ? placeColumns(layout.place) : []), layout.weight];
  const cell = (column: number) =>
    // Spark spells a large double with an exponent, and a float must be widened or it would lose its last digits.
    layout.place.kind === 'zoneId' && column === layout.place.column
      ? `CASE WHEN typeof(p${column}) IN ('double', 'float') AND p${column} = bigint(p${column}) THEN string(bigint(p${column})) ELSE string(p${column}) END`
      : numbers.includes(column)
        ? `CASE WHEN typeof(p${column}) = 'float' THEN string(double(p${column})) ELSE string(p${column}) END`
        : `string(p${column})`;
  const used = usedColumns(layout);
  const further = filtered.map((column) => `${tidied(`string(p${column})`, false)} AS w${column}`);
  return `${view('cells')}
  SELECT concat_ws(',', ${used.map((column) => `string(p${column})`).join(', ')}, '') AS line, file, position, false AS open_quote, false AS is_short, false AS is_shifted,
    ${[...used.map((column) => `${trimmed(cell(column))} AS c${column}`), ...further].join(',\n    ')}
  FROM events;`;
}

function stampOf({ time }: Layout): string {
  if (time.kind === 'none') return "''";
  if (time.kind === 'stamp') {
    const clock = time.clock && `c${time.clock.column}`;
    return clock
      ? `if(${clock} = '', '', concat(split(c${time.column}, '[T ]')[0], ' ', ${clock}))`
      : `c${time.column}`;
  }
  const cells = time.columns.map((column) => `c${column}`);
  const [year, month, day = "'1'", hour = "'0'", minute = "'0'", second = "'0'"] = cells;
  return `if(array_contains(array(${cells.join(', ')}), ''), '', concat(${year}, '-', ${month}, '-', ${day}, ' ', ${hour}, ':', ${minute}, ':', ${second}))`;
}

function placeOf({ place }: Layout): { lon: string; lat: string; isRare: string } {
  if (place.kind === 'zoneId') return { lon: 'double(NULL)', lat: 'double(NULL)', isRare: 'false' };
  if (place.kind === 'columns') {
    const isRare = (name: string, column: number) => `(${name} IS NULL AND ${matches(`c${column}`, NUMBER.rare)})`;
    return {
      lon: asNumber(`c${place.lon}`),
      lat: asNumber(`c${place.lat}`),
      isRare: `${isRare('lon', place.lon)} OR ${isRare('lat', place.lat)}`,
    };
  }
  const [first, second] = [1, 2].map(
    (group) => `double(regexp_extract(c${place.column}, ${sqlString(PAIR.usual)}, ${group}))`,
  );
  const isLatFirst = place.kind === 'pair' && place.latFirst;
  return {
    lon: isLatFirst ? second : first,
    lat: isLatFirst ? first : second,
    isRare: `lon IS NULL AND ${matches(`c${place.column}`, PAIR.rare)}`,
  };
}

/** SQL that normalises a zone id as `normalZoneId` does. */
function zoneIdOf({ place }: Layout): string {
  if (place.kind !== 'zoneId') return 'string(NULL)';
  const cell = `c${place.column}`;
  return `CASE WHEN ${matches(cell, '^(?:(?i:|null|nan|n/a)|NA)$')} THEN NULL
      WHEN ${matches(cell, String.raw`^\d+(?:\.0*)?$`)} THEN regexp_extract(${cell}, ${sqlString(String.raw`^0*(\d+)`)})
      ELSE ${cell} END`;
}

function weightOf({ weight, decimalComma }: Layout): string {
  if (weight === null) return '1D';
  const amount = `nullif(nullif(${asNumber(`c${weight}`)}, double('inf')), double('-inf'))`;
  return `if(${matches(`c${weight}`, groupedNumber(decimalComma).source)}, NULL, ${amount})`;
}

function reasonOf(layout: Layout): string {
  const { format, columns, planar } = layout;
  const place = placeColumns(layout.place);
  const isHeader = place
    .map((column) => `lower(c${column}) = ${sqlString(columns[column].toLowerCase())}`)
    .join(' AND ');
  const degrees = `
      WHEN lon = 0 AND lat = 0 THEN 'zero'
      WHEN lon = -1 AND lat = -1 THEN 'minusOne'
      WHEN abs(lon) > 180 OR abs(lat) > 90 THEN 'outOfRange'`;
  const isBlank = matches('line', String.raw`^[\x00-\x20${format.kind === 'text' ? `"${format.separator}` : ''}]*$`);
  const isShifted = `is_shifted AND NOT ${isBlank}`;
  const isNoRow = `${isBlank}${format.kind === 'text' && format.hasHeader ? ` OR (${isHeader})` : ''}`;
  if (layout.place.kind === 'zoneId')
    return `CASE WHEN ${isShifted} THEN 'shifted' WHEN ${isNoRow} THEN 'noRow' WHEN zone_id IS NULL THEN 'noZoneId' END`;
  return `CASE
      WHEN ${isShifted} THEN 'shifted'
      WHEN lon IS NULL OR lat IS NULL OR greatest(abs(lon), abs(lat)) = double('inf') THEN CASE
        WHEN ${isNoRow} THEN 'noRow'
        WHEN ${place.map((column) => `c${column} = ''`).join(' OR ')} THEN 'missing'
        ELSE 'unreadable' END${planar ? '' : degrees}
    END`;
}

/** CASE branches that refuse rows with a date and an unknown hour, which the job has no way to mark. */
function hourlessSql({ time }: Layout, needsHours: boolean): string[] {
  if (time.kind === 'none') return [];
  const refuse = (test: string) =>
    `WHEN reason IS NULL AND ${test} THEN concat('a day with no hour: ', left(line, 200))`;
  const [date] = timeColumns(time);
  const clocks = clockColumns(time).map((column) =>
    matches(`c${column}`, `${UNKNOWN_CLOCK.source}|${UNKNOWN_MINUTE.source}`),
  );
  if (clocks.length > 0)
    return [refuse(`time IS NULL AND ${matches(`c${date}`, '[0-9]')} AND (${clocks.join(' OR ')})`)];
  const isBare = needsHours && time.kind === 'stamp' && time.hasClocks;
  return [refuse(isBare ? "(size(part) IN (2, 3) OR part[3] = '99')" : "part[3] = '99'")];
}

export function inputViews(layout: Layout, inputs: string[], conditions: Condition[]): string {
  const { format, columns } = layout;
  const used = [...new Set([...usedColumns(layout), ...filteredColumns(layout, conditions)])];
  const picked =
    format.kind === 'text' ? 'value' : used.map((column) => `${sqlColumn(columns[column])} AS p${column}`).join(', ');
  const views = inputs.map(
    (path, at) =>
      `CREATE OR REPLACE TEMPORARY VIEW input_${at} USING ${format.kind === 'text' ? 'text' : format.name} OPTIONS (path ${sqlString(path)});`,
  );
  const selects = inputs.map(
    (_, at) =>
      `SELECT ${picked}, concat('${at}:', input_file_name()) AS file, monotonically_increasing_id() AS position FROM input_${at}`,
  );
  return `${views.join('\n')}\nCREATE OR REPLACE TEMPORARY VIEW events AS\n${selects.join('\nUNION ALL ')};`;
}

/** The view `event_rows`: reason (null for a point), lon, lat, time, weight, is_chosen, and why a row is refused. */
export function rowsView(layout: Layout, conditions: Condition[], needsHours: boolean): string {
  const filtered = filteredColumns(layout, conditions);
  const chosen = chosenSql(layout, conditions);
  const { format } = layout;
  const { lon, lat, isRare } = placeOf(layout);
  const spelling = timeSpelling(layout);
  const [day, month] = layout.dateOrder === 'dmy' ? [0, 1] : [1, 0];
  const pastedId =
    layout.place.kind === 'zoneId'
      ? [`WHEN ${matches('zone_id', PASTED)} THEN concat('a rare spelling of a zone id: ', left(zone_id, 200))`]
      : [];
  const rareWeight =
    layout.weight === null ? '' : ` OR (weight IS NULL AND ${matches(`c${layout.weight}`, RARE_WEIGHT)})`;
  return `${format.kind === 'text' ? textCells(layout, format, filtered) : parquetCells(layout, filtered)}
${view('places')}
  SELECT *,
    ${lon} AS lon,
    ${lat} AS lat,
    ${zoneIdOf(layout)} AS zone_id,
    ${weightOf(layout)} AS weight,
    ${stampOf(layout)} AS stamp
  FROM cells;
${view('stamps')}
  SELECT *,
    ${reasonOf(layout)} AS reason,
    CASE WHEN ${matches('stamp', spelling.usual)} THEN split(stamp, '[^0-9]+') END AS part
  FROM places;
${view('clocks')}
  SELECT *,
    CASE WHEN length(part[0]) = 4 THEN make_date(nullif(int(part[0]), 0), int(part[1]), coalesce(int(part[2]), 1))
      ELSE make_date(nullif(int(part[2]) + CASE WHEN length(part[2]) = 4 THEN 0 WHEN int(part[2]) < ${FIRST_SHORT_YEAR - 1900} THEN 2000 ELSE 1900 END, 0),
        int(part[${month}]), int(part[${day}])) END AS day,
    CASE upper(right(stamp, 2))
      WHEN 'PM' THEN if(int(part[3]) > 12, int(part[3]), int(part[3]) % 12 + 12)
      WHEN 'AM' THEN if(int(part[3]) > 12, NULL, int(part[3]) % 12)
      ELSE coalesce(int(part[3]), 0) END AS hour,
    coalesce(int(part[4]), 0) AS minute,
    coalesce(int(part[5]), 0) AS second
  FROM stamps;
${view('event_rows')}
SELECT file, position, is_short, reason, lon, lat, zone_id, weight,
  CASE WHEN size(part) = 1 THEN bigint(part[0]) DIV if(length(part[0]) = 13, 1000, 1)
    WHEN minute < 60 AND second <= 60 AND (hour < 24 OR hour + minute + second = 24)
    THEN unix_date(day) * 86400L + hour * 3600 + minute * 60 + least(second, 59) END AS time,
  CASE WHEN open_quote THEN concat('a quote that is not closed on its line: ', left(line, 200))
    WHEN reason IN ('noRow', 'shifted') THEN NULL
    WHEN ${isRare}${rareWeight}
      THEN concat('a rare spelling of a number: ', left(line, 200))
    ${[...hourlessSql(layout, needsHours), ...pastedId].join('\n    ')}
    WHEN reason IS NULL AND part IS NULL AND ${matches('stamp', spelling.rare)}
      THEN concat('a rare spelling of a time: ', left(stamp, 200))${rareValuesSql(layout, conditions)
        .map((branch) => `\n    ${branch}`)
        .join('')}
  END AS refused,
  ${chosen ? `coalesce(${chosen}, false)` : 'true'} AS is_chosen
FROM clocks;`;
}
