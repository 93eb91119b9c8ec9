// Defines every option. The command's flags and help, the library's types, the link and the forms derive from it.

import type { Bounds } from '../geometry.ts';
import { LIMITS } from '../limits.ts';
import { ENCODINGS, parseEncoding } from '../text/encodings.ts';
import { CYCLES } from '../time/cycles.ts';
import { parseChoice, parseDayStart, parseHours, parseWeekdays, parseWhere } from './conditions.ts';
import { parseRadius } from './length.ts';
import { parseNear } from './near.ts';
import { parseTerm } from './score.ts';
import { parseSections, SECTIONS } from './sections.ts';
import { choice, listOf, orNumber, SWITCH, text, type ValueType, wholeNumber } from './types.ts';
import {
  parseAround,
  parseBounds,
  parseCellSize,
  parseDays,
  parseMoment,
  parseResolution,
  parseStep,
  parseTop,
  wholeNumberUpTo,
} from './values.ts';

/** Option groups and their help headings. In the page, `reading` and `zones` are per file, and `engine` is absent. */
export const GROUPS = {
  reading: 'Reading events (detected unless given; a column is a name, or a number from 0)',
  zones: 'Reading zones',
  events: 'Choosing events',
  counting: 'Counting',
  period: 'The period',
  comparing: 'The two groups (a choice is COLUMN=VALUE, hours:22-4, weekdays:sat,sun, 2023 or 2023-01-01..2023-06-30)',
  change: 'A table of change',
  grid: 'The grid (chosen from the data unless given)',
  rates: 'Numbers of zones',
  statistic: 'The statistic',
  ranking: 'Ranking',
  naming: 'Naming places',
  sites: 'Sites',
  surges: 'Surges',
  listing: 'The events behind a result',
  briefing: 'The report',
  engine: 'Counting on Apache Spark',
} as const;

export type Group = keyof typeof GROUPS;

export interface Option<Value = unknown> {
  group: Group;
  type: ValueType<Value>;
  help: string;
  /** Its shorter name in its own command and function, where no other analysis has an option of that name. */
  alias?: string;
  /** The option's form field in the page. An option without one has a custom control, or is only for scripts. */
  field?: {
    label: string;
    /** What an empty field means, shown unless the result supplies the value that was used. */
    placeholder?: string;
    suggestions?: readonly string[];
    /** The field offers the data's columns of this kind. */
    columns?: 'number' | 'any';
    isWide?: boolean;
  };
}

export const DEFAULT_TOP = 50;
export const DEFAULT_SITES = 20;

/** A value of `nameFrom` that asks for detection. It cannot clash, since no flag or column name holds a NUL. */
export const DETECTED = '\0detected';

const COLUMN = text('column');
const DATE = text('date', parseMoment);
const CHOICES = listOf(text('choice', parseChoice));
const AREA: ValueType<Bounds> = {
  argument: 'W,S,E,N',
  parse: parseBounds,
  expected: '[west, south, east, north]',
  fits: (value) => Array.isArray(value) && value.length === 4 && value.every(Number.isFinite),
};

export const OPTIONS = {
  lon: { group: 'reading', type: COLUMN, help: 'longitude, or a column of pairs' },
  lat: { group: 'reading', type: COLUMN, help: 'latitude' },
  time: { group: 'reading', type: text('columns'), help: 'one column, "date,clock", "year,month,day,…" or none' },
  swapAxes: { group: 'reading', type: SWITCH, help: 'exchange longitude and latitude as detected' },
  zoneId: { group: 'reading', type: COLUMN, help: 'for rows with a zone id and no coordinates' },
  dateOrder: {
    group: 'reading',
    type: choice('order', { mdy: 'Month first', dmy: 'Day first', ymd: 'Year first' }),
    help: 'how to read 03/04/2020',
    field: { label: 'Date order', placeholder: 'From the evidence' },
  },
  timeZone: {
    group: 'reading',
    type: text('zone'),
    help: 'convert times with an offset to this zone, such as America/New_York',
    field: { label: 'Convert to time zone', placeholder: 'As written' },
  },
  crs: {
    group: 'reading',
    type: text('crs'),
    help: 'the system of the coordinates: EPSG:32610, degrees-e6, dms, or a town to search by',
    field: { label: 'Coordinate system (CRS)', placeholder: 'Degrees, or EPSG:…' },
  },
  encoding: {
    group: 'reading',
    type: text('name', parseEncoding),
    help: 'of text that is not UTF-8, such as shift_jis, gbk or windows-1251',
    field: { label: 'Text encoding', placeholder: 'Detected', suggestions: Object.keys(ENCODINGS) },
  },
  sheet: { group: 'reading', type: text('name'), help: "a workbook's sheet, a GeoPackage's layer, or a list in JSON" },
  planar: { group: 'reading', type: SWITCH, help: 'plain x and y: keep every finite pair, (0, 0) included' },

  zoneName: {
    group: 'zones',
    type: text('property'),
    help: 'what names a zone',
    field: { label: 'Name zones by', placeholder: 'Detected' },
  },
  zoneKey: {
    group: 'zones',
    type: text('property'),
    help: "what the rows' zone ids refer to",
    field: { label: 'Join zone ids on', placeholder: 'Detected' },
  },
  zonesLayer: { group: 'zones', type: text('name'), help: 'the layer or sheet that holds the zones' },
  zonesCrs: {
    group: 'zones',
    type: text('crs'),
    help: 'the system of projected zones whose file does not say',
    field: { label: 'Coordinate system (CRS)', placeholder: 'From the file, or EPSG:…' },
  },

  dropoffs: { group: 'events', type: SWITCH, help: 'use the end of each trip, not its start' },
  where: {
    group: 'events',
    type: listOf(text('condition', parseWhere)),
    help: "'COLUMN=VALUE', or with != < <= > >=, or ~ !~ for contains; may be repeated, and several = or ~ on one column are alternatives",
  },
  hours: { group: 'events', type: text('range', parseHours), help: '22-4 keeps events from 22:00 up to 04:00' },
  weekdays: { group: 'events', type: text('days', parseWeekdays), help: 'such as sat,sun or mon-fri' },
  dayStart: {
    group: 'events',
    type: wholeNumber('hour', parseDayStart),
    help: 'the hour at which the chosen weekdays start: with 6, a night belongs to the day on which it begins (default: 0)',
  },

  count: {
    group: 'counting',
    type: choice('what', { incidents: 'Incidents', rows: 'Rows' }),
    help: 'incidents counts rows with the same position and time once (default for spots, sites, surges, compare --by and report, where rows repeat)',
    field: { label: 'Count' },
  },
  incident: {
    group: 'counting',
    type: COLUMN,
    help: 'count the rows that share this case number once',
    field: { label: 'Case number', placeholder: 'None: position and time', columns: 'any' },
  },

  a: { group: 'comparing', type: CHOICES, help: 'the events of group A; may be repeated' },
  b: { group: 'comparing', type: CHOICES, help: 'the events of group B (default: all others)' },

  since: { group: 'comparing', type: DATE, help: 'A is from this day on, and B is before it' },
  last: {
    group: 'comparing',
    type: text('days', parseDays),
    help: "A is the data's last days, such as 28d, and B as many before them",
  },

  compareBy: {
    group: 'change',
    alias: 'by',
    type: text('what'),
    help: 'a table in place of the map test, with a line for each value of a column, or for each of the zones, spots or sites',
  },
  around: {
    group: 'change',
    type: listOf(text('LON,LAT,RADIUS', parseAround)),
    help: 'a table with a line for this circle, such as --around=-86.538,39.186,100m; may be repeated',
  },

  preset: {
    group: 'grid',
    type: choice('preset', { course: 'Course', auto: 'Textbook', robust: 'Robust' }),
    help: 'the grid and rules to start from (default: robust; for cells and patterns, course or auto)',
    field: { label: 'Preset' },
  },
  places: {
    group: 'grid',
    type: choice('kind', { squares: 'Squares', hexagons: 'Hexagons', zones: 'Zones' }),
    help: 'what events are counted in (default: the zones if they are given alone, else squares)',
  },
  hex: {
    group: 'grid',
    type: wholeNumber('resolution', parseResolution),
    help: "H3's hexagons, from 0 to 15: 8 is about 900 m across, and 9 about 350 m",
  },
  weight: {
    group: 'grid',
    type: COLUMN,
    help: 'sum this column in place of counting',
    field: { label: 'Weight', placeholder: 'None: count events', columns: 'number' },
  },
  cell: {
    group: 'grid',
    type: orNumber(text('size', parseCellSize)),
    help: 'degrees (0.005) or a length (250m, 500ft)',
    field: { label: 'Cell size', suggestions: ['100m', '250m', '500m', '1km', '0.001', '0.005', '0.01'] },
  },
  step: {
    group: 'grid',
    type: text('step', parseStep),
    help: `1h, 1d, 7d, 2w, 1mo, none, or a cycle: ${Object.keys(CYCLES).join(', ')}`,
    field: { label: 'Step length', suggestions: ['1h', '6h', '1d', '1w', '1mo', 'none', ...Object.keys(CYCLES)] },
  },
  from: {
    group: 'period',
    type: DATE,
    help: 'the first year, month, day or time, such as 2009, 2009-03, 2009-01-01 or 2009-01-01T18:00',
    field: { label: 'First day', placeholder: 'YYYY[-MM[-DD]]' },
  },
  to: {
    group: 'period',
    type: DATE,
    help: 'the last year, month, day or time, included whole',
    field: { label: 'Last day', placeholder: 'YYYY[-MM[-DD]]' },
  },
  bounds: {
    group: 'grid',
    type: AREA,
    help: 'the study area',
    field: { label: 'Area: west, south, east, north', isWide: true },
  },

  value: { group: 'rates', type: text('property'), help: 'take the numbers from the zone file, with no events' },
  per: { group: 'rates', type: text('property'), help: 'divide by this property of the zones, or by "area" in km²' },

  near: {
    group: 'statistic',
    type: orNumber(text('rule', parseNear)),
    help: 'neighbours: queen (default), rook, a number of nearest places (8), or a distance (500m, 0.5mi)',
    field: { label: 'Neighbours', suggestions: ['queen', 'rook', '6', '8', '500m', '1km', '5km'] },
  },
  neighbours: {
    group: 'statistic',
    type: choice('rule', { occupied: 'Occupied', all: 'All' }),
    help: "which of a block's cells count (default: the preset's)",
  },
  studyArea: {
    group: 'statistic',
    type: choice('area', { box: 'The whole box', events: 'Places with events' }),
    help: "the whole box, or places that ever had an event (default: the preset's)",
    field: { label: 'Study area' },
  },
  test: {
    group: 'statistic',
    type: choice('test', { normal: 'Normal (textbook)', poisson: 'Poisson (stricter)' }),
    help: "how p is found; poisson also holds where counts are small (default: the preset's)",
    field: { label: 'Test' },
  },
  correction: {
    group: 'statistic',
    type: choice('correction', { fdr: 'False discovery rate', none: 'None' }),
    help: 'for testing many cells: Benjamini-Hochberg (fdr, the default) or none',
    field: { label: 'Correction' },
  },
  timeNeighbours: {
    group: 'statistic',
    type: choice('side', { both: 'Both sides', past: 'Past only' }),
    help: 'steps on both sides (default), or past only',
    field: { label: 'Time neighbours' },
  },

  top: {
    group: 'ranking',
    type: orNumber({ argument: 'n', parse: parseTop }),
    help: `how many to list, or all (default: ${DEFAULT_TOP} cells, or all spots)`,
    field: { label: 'Cells to rank', placeholder: String(DEFAULT_TOP), suggestions: ['10', '100', '500', 'all'] },
  },
  cold: { group: 'ranking', type: SWITCH, help: 'rank the coldest first', field: { label: 'Rank the coldest first' } },

  nameFrom: {
    group: 'naming',
    type: text('columns'),
    help: 'the column that names places, two for a street and its cross street, or none (default: detected)',
    field: { label: 'Name spots by', placeholder: 'Detected' },
  },

  sitesRadius: {
    group: 'sites',
    alias: 'radius',
    type: text('length', parseRadius),
    help: 'the radius of a site (default: 100m in a town, and more where events lie far apart)',
  },
  sitesTop: {
    group: 'sites',
    alias: 'top',
    type: wholeNumber('n', wholeNumberUpTo(LIMITS.sites, 'a number of sites')),
    help: `how many sites to list (default: ${DEFAULT_SITES})`,
  },
  score: {
    group: 'sites',
    type: listOf(text('term', parseTerm)),
    help: "rank by a sum of terms, each COLUMN, '10*COLUMN' or '10*COLUMN=VALUE'; may be repeated",
  },
  sitesBy: {
    group: 'sites',
    alias: 'by',
    type: COLUMN,
    help: 'rank within each value of this column, such as a district',
  },

  surgesRadius: {
    group: 'surges',
    alias: 'radius',
    type: text('length', parseRadius),
    help: 'the largest radius of a surge (default: 1km in a town, and more for a larger area)',
  },
  recent: {
    group: 'surges',
    type: text('days', parseDays),
    help: 'the longest that a surge has lasted (default: 28d, or 7d for under 12 weeks of data)',
  },
  surgesStep: {
    group: 'surges',
    alias: 'step',
    type: text('days', parseDays),
    help: 'the shortest that a surge has lasted, and the steps up from that (default: 7d, or 1d for under 12 weeks)',
  },
  surgesTo: { group: 'surges', alias: 'to', type: DATE, help: 'the last day to look at, for surges alone' },
  surgesTop: {
    group: 'surges',
    alias: 'top',
    type: wholeNumber('n', wholeNumberUpTo(LIMITS.sites, 'a number of surges')),
    help: 'list this many, also those that are chance (default: all that are not)',
  },

  events: {
    group: 'listing',
    type: wholeNumber('rank', wholeNumberUpTo(Infinity, 'a rank')),
    help: 'in place of the result, list the rows that its line of this rank counts',
  },

  title: { group: 'briefing', type: text('text'), help: 'a heading for the report' },
  note: { group: 'briefing', type: text('text'), help: 'a few words of your own, below the heading' },
  with: {
    group: 'briefing',
    type: text('sections', parseSections),
    help: `the sections, with commas between: ${SECTIONS.join(', ')} (default: spots)`,
  },

  engine: {
    group: 'engine',
    type: choice('engine', { local: 'Here', spark: 'On Spark' }),
    help: 'where to count (default: local)',
  },
  master: { group: 'engine', type: text('url'), help: "Spark's master, such as yarn or local[4]" },
  sample: { group: 'engine', type: text('file'), help: 'a small local file in the layout of data that is not local' },
  scratch: {
    group: 'engine',
    type: text('folder'),
    help: 'a folder that this computer and the executors share (default: a temporary one)',
  },
} as const satisfies Record<string, Option>;

export type OptionKey = keyof typeof OPTIONS;

type KeyIn<Among> = { [Key in OptionKey]: (typeof OPTIONS)[Key]['group'] extends Among ? Key : never }[OptionKey];

/** Whatever is left out is detected, or comes from the preset. */
export type Options<Among extends Group = Group> = {
  [Key in KeyIn<Among>]?: ReturnType<(typeof OPTIONS)[Key]['type']['parse']>;
};

export interface ReadOptions extends Options<'reading' | 'naming'>, Pick<Options, 'dropoffs' | 'weight' | 'incident'> {
  /** The columns to read so that filters can use them. */
  carried?: string[];
}
export type ZoneOptions = Options<'zones'> & Pick<Options, 'planar'>;

export const SETTING_GROUPS = [
  'events',
  'counting',
  'comparing',
  'change',
  'grid',
  'period',
  'rates',
  'statistic',
  'naming',
  'ranking',
  'sites',
  'surges',
] as const;
export type Settings = Options<(typeof SETTING_GROUPS)[number]>;

export function optionsIn(groups: readonly Group[]): [OptionKey, Option][] {
  return (Object.entries(OPTIONS) as [OptionKey, Option][]).filter(([, { group }]) => groups.includes(group));
}

/** The options of these groups that are set, in the order of `OPTIONS`. */
export function pickOptions<Among extends Group>(options: Options, groups: readonly Among[]): Options<Among> {
  const isSet = (value: unknown) =>
    value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0);
  const given = optionsIn(groups).filter(([key]) => isSet(options[key]));
  return Object.fromEntries(given.map(([key]) => [key, options[key]])) as Options<Among>;
}
