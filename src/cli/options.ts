import { type Command, Option } from 'commander';
import { parseTop, type Ranking } from '../engine/cells/ranking.ts';
import { type CellSettings, CHOICES, checkSettings, parseBounds } from '../engine/cells/settings.ts';
import type { ReadOptions } from '../engine/read/layout.ts';
import type { ZoneOptions } from '../engine/zones/zone.ts';

/** Every flag of every command, as commander names it. */
export interface Flags extends ReadOptions, CellSettings, Ranking {
  zones?: string;
  zoneName?: string;
  zoneKey?: string;
  zonesCrs?: string;
  out?: string;
  quiet?: boolean;
  engine?: 'local' | 'spark';
  master?: string;
  sample?: string;
  scratch?: string;
}

const choice = (flags: string, help: string, choices: readonly string[]) => new Option(flags, help).choices(choices);

export function withReading(command: Command): Command {
  return command
    .optionsGroup('Reading events (detected unless given; a column is a name, or a number from 0):')
    .option('--lon <column>', 'longitude, or a column of pairs')
    .option('--lat <column>', 'latitude')
    .option('--time <columns>', 'one column, "date,clock", "year,month,day,…" or none')
    .option('--crs <crs>', 'the system of projected coordinates, such as EPSG:32610')
    .option('--swap-axes', 'exchange longitude and latitude as detected')
    .option('--dropoffs', 'use the end of each trip, not its start')
    .option('--zone-id <column>', 'for rows with a zone id and no coordinates')
    .addOption(choice('--date-order <order>', 'how to read 03/04/2020', ['mdy', 'dmy', 'ymd']))
    .option('--time-zone <zone>', 'convert times with an offset to this zone, such as America/New_York')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--planar', 'plain x and y: keep every finite pair, (0, 0) included');
}

export function withZones(command: Command): Command {
  return command
    .optionsGroup('Zones:')
    .option('--zones <file>', 'rectangles, GeoJSON, CSV with WKT, or a shapefile')
    .option('--zone-name <property>', 'what names a zone')
    .option('--zone-key <property>', "what the rows' zone ids refer to")
    .option('--zones-crs <crs>', 'the system of projected zones whose file does not say');
}

export function withGrid(command: Command): Command {
  return command
    .optionsGroup('The grid (chosen from the data unless given):')
    .addOption(choice('--preset <preset>', "course for trips in the course's layout, else auto", CHOICES.preset))
    .option('--cell <size>', 'degrees (0.005) or a length (250m)')
    .option('--step <step>', '1h, 1d, 7d, 2w, 1mo or none')
    .option('--bounds <W,S,E,N>', 'the study area', parseBounds)
    .option('--from <date>', 'the first day, such as 2009-01-01')
    .option('--to <date>', 'the last day, included')
    .option('--weight <column>', 'sum this column in place of counting');
}

export function withRules(command: Command): Command {
  return command
    .optionsGroup('The statistic:')
    .addOption(choice('--neighbours <rule>', 'occupied under the course preset, else all', CHOICES.neighbours))
    .addOption(
      choice('--study-area <area>', 'the whole box (default), or places that ever had an event', CHOICES.studyArea),
    )
    .addOption(
      choice('--time-neighbours <side>', 'steps on both sides (default), or past only', CHOICES.timeNeighbours),
    );
}

export function withRanking(command: Command): Command {
  return command
    .option('--top <n>', 'how many cells, or all (default: 50)', parseTop)
    .option('--cold', 'rank the coldest first');
}

export function withEngine(command: Command): Command {
  return command
    .optionsGroup('Counting on Apache Spark:')
    .addOption(choice('--engine <engine>', 'where to count (default: local)', ['local', 'spark']))
    .option('--master <url>', "Spark's master, such as yarn or local[4]")
    .option('--sample <file>', 'a small local file in the layout of data that is not local')
    .option('--scratch <folder>', 'a folder that this computer and the executors share (default: a temporary one)');
}

export function withOutput(
  command: Command,
  formats?: readonly string[],
  usual = 'answer for the course, else csv',
): Command {
  command.optionsGroup('Output:');
  if (formats) command.addOption(choice('--format <format>', `default: ${usual}`, formats));
  return command
    .option('--out <file>', 'write here, not to standard output')
    .option('-q, --quiet', 'no notes and no progress bar');
}

export function readOptions(flags: Flags): ReadOptions {
  const { lon, lat, time, crs, swapAxes, dropoffs, zoneId, dateOrder, timeZone, sheet, planar, weight } = flags;
  return { lon, lat, time, crs, swapAxes, dropoffs, zoneId, dateOrder, timeZone, sheet, planar, weight };
}

export function zoneOptions({ zoneName, zoneKey, zonesCrs, planar }: Flags): ZoneOptions {
  return { zoneName, zoneKey, zoneCrs: zonesCrs, planar };
}

export function cellSettings({
  preset,
  neighbours,
  studyArea,
  timeNeighbours,
  cell,
  step,
  bounds,
  from,
  to,
}: Flags): CellSettings {
  const settings = { preset, neighbours, studyArea, timeNeighbours, cell, step, bounds, from, to };
  checkSettings(settings);
  return settings;
}
