// Detects from the first rows of a table (its "head") which columns hold place, time and weight, and in what format.

import { InputError, UsageError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import type { ReadOptions } from '../../base/options/table.ts';
import { TextFields } from '../../base/text/fields.ts';
import { excerpt, listSome } from '../../base/words.ts';
import { INCIDENT_KEY } from '../../events/batch.ts';
import { keyOfColumn } from '../../events/select/values.ts';
import {
  type DateOrder,
  type Layout,
  type PlaceLayout,
  placeColumns,
  type Table,
  usedColumns,
} from '../read/layout.ts';
import { loadH3 } from '../read/tile-index.ts';
import { TimeReader } from '../read/time-reader.ts';
import { offsetOfSuffix, zoneDoubt, zoneOffset } from '../read/time-zone.ts';
import { orient } from './axes.ts';
import { best, valuesOf } from './cells.ts';
import { countColumnNotes } from './count-column.ts';
import { nameColumns } from './name-column.ts';
import { columnNumber, findColumn, tripEnd } from './names.ts';
import {
  type Coordinates,
  choosePlace,
  columnsPlace,
  firstColumn,
  looksProjected,
  type PlaceGuess,
  pairGuess,
  placeGuesses,
  samplePoints,
  swapped,
  zoneIdColumns,
} from './place.ts';
import { gridColumns, tileColumns } from './place-unnamed.ts';
import { detectSystem, statedCode, WGS_84 } from './system.ts';
import { chosenTime, detectTime } from './time.ts';
import { unplaced } from './unplaced.ts';

interface FoundPlace {
  place: PlaceLayout;
  trips: boolean;
  assumptions?: string[];
}

function chosenPlace(
  name: string,
  table: Table,
  options: ReadOptions,
  detected: PlaceGuess | undefined,
): PlaceGuess | undefined {
  const [lon, lat] = [options.lon, options.lat].map((wanted) =>
    wanted === undefined ? undefined : findColumn(name, table.columns, wanted),
  );
  const one = lon ?? lat;
  if (one === undefined) return detected;
  if (lon !== undefined && lat !== undefined && lon !== lat)
    return { place: columnsPlace(table, lon, lat), basis: 'names' };

  const pair = pairGuess(table, one);
  if (lon === lat || samplePoints(table, pair.place).length > 0) return pair;
  const other = detected?.place.kind === 'columns' ? detected.place : undefined;
  if (!other || (lon ?? other.lon) === (lat ?? other.lat)) {
    throw new InputError(name, `only one coordinate column was named. Give both${mention('lon', 'lat')}.`);
  }
  return { place: columnsPlace(table, lon ?? other.lon, lat ?? other.lat), basis: 'names' };
}

/** For a table with no plain coordinates. Columns that only might be projected are taken once their system is given. */
function placeByValues(name: string, table: Table, options: ReadOptions): FoundPlace {
  const quoted = (place: PlaceLayout) =>
    placeColumns(place)
      .map((column) => `"${table.columns[column]}"`)
      .join(' with ');
  const [tiles, grids] = [tileColumns(table), gridColumns(table)];
  const tile = best(tiles, ({ column }) => tripEnd(table.columns[column]) * (options.dropoffs ? -1 : 1));
  if (tile && options.crs === undefined)
    return atTiles(
      table,
      tile,
      tiles.some(({ column }) => tripEnd(table.columns[column]) < 0),
    );
  if (grids.length === 1 && options.crs !== undefined) {
    const place = options.swapAxes ? swapped(grids[0]) : grids[0];
    const note = `No column is named as a coordinate, so ${quoted(place)} were read as x and y. If that is wrong, swap them${mention('swapAxes')}, or choose the columns${mention('lon', 'lat')}.`;
    return { place, trips: false, assumptions: [note] };
  }
  const seen = table.named ? `among the columns ${listSome(table.columns)}` : 'in its rows';
  const hint =
    grids.length > 0
      ? ` The values of ${listSome(grids.map(quoted), 3, 100)} could be projected coordinates. If they are, give their system, or search for it by a town's name${mention('crs')}.`
      : '';
  const error = new InputError(
    name,
    `no coordinates were found ${seen}. Choose the longitude and latitude columns${mention('lon', 'lat')}, or use a file that has them.${hint}`,
  );
  throw grids.length === 1 ? unplaced(error, samplePoints(table, grids[0])) : error;
}

function atTiles({ columns }: Table, place: PlaceLayout & { kind: 'pair' }, trips: boolean): FoundPlace {
  const note = `Each ${place.index === 'h3' ? 'H3 index' : 'geohash'} in "${columns[place.column]}" stands for the centre of its tile. Cells smaller than the tiles would show their pattern, and not that of the events.`;
  return { place, trips, assumptions: [note] };
}

function findPlace(name: string, table: Table, options: ReadOptions): FoundPlace {
  const end = options.dropoffs ? -1 : 1;
  const endOf = (column: number) => tripEnd(table.columns[column]);
  const hasEnd = (columns: number[]) =>
    columns.some((column) => endOf(column) < 0) && columns.some((column) => endOf(column) >= 0);
  const ids = zoneIdColumns(table);
  if (options.zoneId !== undefined) {
    return { place: { kind: 'zoneId', column: findColumn(name, table.columns, options.zoneId) }, trips: hasEnd(ids) };
  }

  const given = new Set(
    [options.lon, options.lat].flatMap((one) => (one === undefined ? [] : columnNumber(table.columns, one))),
  );
  const tile = given.size === 1 ? tileColumns(table).find(({ column }) => given.has(column)) : undefined;
  if (tile) return atTiles(table, tile, false);

  const guesses = placeGuesses(table);
  const isGiven = options.lon !== undefined || options.lat !== undefined;
  const choice = choosePlace(table, guesses, end, options.crs !== undefined);
  const guess = chosenPlace(name, table, options, choice.guess);
  const id = best(ids, (column) => endOf(column) * end);
  // Some TLC files keep empty coordinate columns beside the ids that replaced them.
  const isEmpty =
    guess && !isGiven && table.rows.length >= 100 && valuesOf(table, firstColumn(guess.place)).length === 0;
  if (id !== undefined && (!guess || isEmpty)) return { place: { kind: 'zoneId', column: id }, trips: hasEnd(ids) };
  if (!guess && table.rows.some((row) => row.some((cell) => /^(?:SRID=\d+;|\()?(?:MULTI)?LINESTRING\b/i.test(cell))))
    throw new InputError(
      name,
      'it holds lines, and events must be points. Turn each line into its start or its middle with a GIS first.',
    );
  if (!guess) return placeByValues(name, table, options);

  const trips = hasEnd(guesses.map(({ place }) => firstColumn(place)));
  // Projected pairs keep their order, so that the systems suggested in an error see the x and y that a rerun will.
  const isProjected = options.crs !== undefined || looksProjected(samplePoints(table, guess.place));
  const isFixed = options.planar || isProjected || (isGiven && guess.place.kind === 'columns');
  const { place, assumption } = isFixed
    ? { place: withXFirst(guess), assumption: undefined }
    : orient(table, guess, guesses);
  const doubts = [isGiven ? undefined : choice.assumption, options.swapAxes ? undefined : assumption];
  const assumptions = doubts.filter((doubt) => doubt !== undefined);
  const isStated = place.kind === 'pair' && !options.planar && options.crs === undefined;
  const stated = isStated ? { ...place, srid: statedCode(name, table, place.column) ?? WGS_84 } : place;
  return { place: options.swapAxes ? swapped(stated) : stated, trips, assumptions };
}

/** Drops the guess that a pair is latitude first: planar and projected pairs are x, then y. */
function withXFirst({ place, basis }: PlaceGuess): Coordinates {
  return place.kind === 'pair' && basis === 'values' ? { ...place, latFirst: false } : place;
}

/** The order that a name such as `Date (dd/mm/yyyy)` spells, in the letters of English, French, German or Italian. */
function spelledOrder(name: string): DateOrder | undefined {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  if (/(?:dd|jj|tt|gg)mm+(?:yy|aa|jj|rr)/.test(letters)) return 'dmy';
  if (/mmdd(?:yy|aa)/.test(letters)) return 'mdy';
  return /(?<!y)yymmdd/.test(letters) ? 'ymd' : undefined;
}

/** Takes the order that the header spells or the first rows prove, or else guesses from the punctuation. */
function dateOrderOf(
  table: Table,
  layout: Pick<Layout, 'time' | 'decimalComma'>,
): Pick<Layout, 'dateOrder' | 'dateOrderGiven'> {
  const likely = (dateOrder: DateOrder) => ({ dateOrder, dateOrderGiven: false });
  const { time, decimalComma } = layout;
  if (time.kind !== 'stamp') return likely('mdy');
  const reader = new TimeReader({ time, dateOrder: 'mdy', timeZone: null });
  const fields = new TextFields();
  for (const row of table.rows) reader.stamps.stamp(fields.of([row[time.column] ?? '']), 0);
  const { dmy, mdy } = reader.stamps.evidence;
  const spelled = spelledOrder(table.columns[time.column]);
  if (spelled && !{ dmy: mdy, mdy: dmy, ymd: 0 }[spelled]) return { dateOrder: spelled, dateOrderGiven: true };
  if (dmy !== mdy) return likely(dmy > mdy ? 'dmy' : 'mdy');
  const isDotted = valuesOf(table, time.column, 20).some((cell) => /^\d\d?\.\d\d?\./.test(cell));
  return likely(
    isDotted || decimalComma || (table.format.kind === 'text' && table.format.separator === ';') ? 'dmy' : 'mdy',
  );
}

function zoneAssumption(table: Table, layout: Layout): string[] {
  if (layout.timeZone === null || layout.time.kind === 'none') return [];
  const reader = new TimeReader(layout);
  const fields = new TextFields();
  const suffixes = new Set<string>();
  const unconverted = table.rows.filter((row) => {
    reader.stamps.hadZone = false;
    const time = reader.read(fields.of(layout.columns.map((_, column) => row[column] ?? '')));
    suffixes.add(reader.stamps.lastZone);
    return Number.isInteger(time) && !reader.stamps.hadZone;
  });
  const { timeZone } = layout;
  const doubts = [...suffixes].flatMap((suffix) => zoneDoubt(suffix, timeZone) ?? []).slice(0, 3);
  return unconverted.length > 0
    ? [`Times with no offset were taken to be in ${timeZone} already, and were not converted.`, ...doubts]
    : doubts;
}

/** Whether some time in the head is an epoch number, or ends in a mark of UTC such as `Z` or `+00:00`. */
function hasUtcTimes(table: Table, layout: Layout): boolean {
  const reader = new TimeReader({ ...layout, timeZone: 'UTC' });
  const { stamps } = reader;
  const fields = new TextFields();
  const cells = Array<string>(Math.max(...usedColumns(layout)) + 1).fill('');
  return table.rows.some((row) => {
    [stamps.hadZone, stamps.lastZone] = [false, ''];
    const time = reader.read(fields.of(cells.map((_, column) => row[column] ?? '')));
    return Number.isInteger(time) && stamps.hadZone && offsetOfSuffix(stamps.lastZone, time, 'UTC') === 0;
  });
}

/** Finds place and time from names and values together. Whatever `options` says is taken as given. */
export async function detectLayout(name: string, table: Table, options: ReadOptions): Promise<Layout> {
  if (options.timeZone !== undefined && !zoneOffset(options.timeZone)) {
    throw new UsageError(
      `"${excerpt(options.timeZone, 60)}" is not a time zone. Use a name such as America/New_York or UTC.`,
    );
  }
  const { place, trips, assumptions = [] } = findPlace(name, table, options);
  if (place.kind === 'pair' && place.index === 'h3') await loadH3();
  const coordinates = placeColumns(place);
  if (options.dropoffs && !trips && tripEnd(table.columns[coordinates[0]]) >= 0) {
    throw new InputError(
      name,
      `no drop-off columns were found. Use the pickups${mention('dropoffs')}, or choose the columns${mention('lon', 'lat')}.`,
    );
  }
  const { notes: doubts, ...system } = await detectSystem(name, table, place, options);

  // The time goes with the place: drop-off coordinates chosen by hand take the drop-off time.
  const end = tripEnd(table.columns[coordinates[0]]) || (options.dropoffs ? -1 : 1);
  const { time, notes } =
    options.time === undefined ? detectTime(table, end, coordinates) : chosenTime(name, table, options.time);
  const decimalComma =
    place.kind === 'columns' &&
    (place.grouping ? place.grouping === '.' : valuesOf(table, place.lon, 20).some((cell) => cell.includes(',')));
  const layout: Layout = {
    format: table.format,
    columns: table.columns,
    place,
    time,
    weight: options.weight === undefined ? null : findColumn(name, table.columns, options.weight),
    decimalComma,
    ...(options.dateOrder
      ? { dateOrder: options.dateOrder, dateOrderGiven: true }
      : dateOrderOf(table, { time, decimalComma })),
    timeZone: options.timeZone ?? null,
    ...system,
    planar: options.planar ?? false,
    known: table.known ?? null,
    trips,
    assumptions: [...assumptions, ...notes],
  };
  const hashed = nameColumns(
    name,
    table,
    place,
    options.nameFrom,
    trips ? end : tripEnd(table.columns[coordinates[0]]),
  );
  if (options.incident !== undefined) hashed.set(INCIDENT_KEY, findColumn(name, table.columns, options.incident));
  for (const [key, column] of hashed) layout.further = { ...layout.further, [key]: { column, as: 'hash' } };
  if (layout.weight === null) layout.assumptions.push(...countColumnNotes(table));
  for (const wanted of options.carried ?? []) {
    const [key, column] = [keyOfColumn(wanted), columnNumber(table.columns, wanted)];
    if (column < 0) layout.absent = [...(layout.absent ?? []), key];
    else layout.further = { ...layout.further, [key]: { column, as: 'text' } };
  }
  if (layout.timeZone === null && time.kind === 'stamp' && hasUtcTimes(table, layout)) layout.staysInUtc = true;
  layout.assumptions.push(...doubts, ...zoneAssumption(table, layout));
  return layout;
}
