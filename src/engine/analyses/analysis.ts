// What an analysis is. The subcommand, the library's function, the page's download and the cache key all follow from this.
import { InputError } from '../base/errors.ts';
import { mention } from '../base/options/mention.ts';
import type { Group, OptionKey, Options } from '../base/options/table.ts';
import type { ZoneSet } from '../base/shapes/zone.ts';
import { excerpt, formatCount, plural } from '../base/words.ts';
import type { Asked } from '../grid/presets.ts';
import type { Note } from '../output/notes.ts';
import type { Section } from '../output/report/page.ts';
import type { Source } from '../sources/source.ts';
import type { Behind } from './regions/behind.ts';
import type { TaskKind, Work } from './tasks.ts';

/** The results that a file of events can be switched on or off for. */
export const FEEDS = ['cells', 'zones', 'queries'] as const;
export type Feed = (typeof FEEDS)[number];

/** What a project gives an analysis to work with. */
export interface Inputs {
  readonly options: Asked;
  /** The page's settings outlast its files, so there a setting that cannot apply gives way instead of being refused. */
  readonly isLenient: boolean;
  /** The events that feed a result, or else their saved counts, or a property of the zones. */
  source(feed: Feed): Source;
  zones(): ZoneSet | null;
  /** The result of another analysis, which is computed only once. */
  result<Result>(analysis: Analysis<Result>): Promise<Result>;
  /** Asks the workers to keep the events in memory, because several passes will follow. */
  keepEvents(): void;
  /** Shares pure computing among all the workers. The numbers come in the order of the items. */
  compute<Spec>(kind: TaskKind<Spec>, spec: Spec, work: Work): Promise<Float64Array>;
  /** Notes are told even if the analysis then fails, since they may be the reason. */
  note(...notes: (Note | string)[]): void;
}

/** What a subcommand takes. */
export interface CommandShape {
  name: string;
  summary: string;
  /** What follows the name in the help's example. */
  example: string;
  /** Set if it is no subcommand of its own, but what another one does with certain options. */
  variantOf?: { command: string; isAsked(options: Options): boolean };
  groups: readonly Group[];
  /** Single options that it takes from other groups. */
  also?: OptionKey[];
  /** For the command and the library. The page has its own, in the version of its link. */
  defaults?: Asked;
  feed: Feed;
  /** Whether a zone file is counted in, gives the places, or gives only names. Beside a cell size it may be either. */
  zoneFile: 'counted' | 'places' | 'places or names' | 'names';
  /** What the page's download uses in place of the user's settings. */
  asDownloaded?: Options;
}

export interface Analysis<Result = unknown, View = unknown> extends CommandShape {
  formats: readonly string[];
  /** The default format, as the help words it. */
  usualFormat: string;
  /** For the page: "Download hot spots", "Spots as GeoJSON" and hot-spots.csv. */
  download(options: Options): { label: string; rows: string; file: string };
  /** Options that only order or cut the rows, so that changing them computes nothing again. */
  ranking?: OptionKey[];
  /** The parts below are loaded only when they are needed. */
  load(): Promise<Runner<Result>>;
  page?(): Promise<{ present(result: Result, inputs: Inputs): Presented<View> }>;
  report?(): Promise<{ section(result: Result, inputs: Inputs): Promise<Section> }>;
}

export interface Runner<Result> {
  /** Throws for a script's options that cannot work, before any file is read. */
  refuse?(options: Options): void;
  run(inputs: Inputs): Promise<Result>;
  /** What only a script is told: the first lines in words, and options that were not used. */
  scriptNotes?(result: Result, options: Options): Note[];
  /** The format to write if none is asked for. Without this it is `csv`. */
  formatFor?(result: Result): string;
  write(result: Result, format: string, options: Options): Iterable<string>;
  /** What the library's function returns, besides notes and text. */
  fields(result: Result, options: Options): object;
  /** The events that the line of a rank counts, from 1. `lineAt` throws if there is no such line. */
  behind?(result: Result, rank: number, inputs: Inputs): Behind;
}

/** A result as plain data for the page, and what its inspector asks about one row. */
export interface Presented<View = unknown> {
  view: View;
  detail?(id: number): unknown;
}

export function lineAt<Line>(lines: Line[], rank: number, noun: string): Line {
  if (rank <= lines.length) return lines[rank - 1];
  const cause =
    lines.length === 0
      ? `There is no ${noun}`
      : `There ${lines.length === 1 ? 'is' : 'are'} only ${plural(lines.length, noun)}`;
  throw new InputError(
    null,
    `${cause}, so rank ${formatCount(rank)} has no events. Choose another${mention('events')}.`,
  );
}

const LINES_TOLD = 5;

/** "1. Mill Lane: 912 events, …" for the first few rows of a result. */
export function firstLines<Row extends { rank: number; name: string }>(rows: Row[], describe: (row: Row) => string) {
  const line = (row: Row): Note => ({ text: `${row.rank}. ${excerpt(row.name, 60)}: ${describe(row)}`, isAside: true });
  return rows.slice(0, LINES_TOLD).map(line);
}

let lastViewId = 0;

/** The page tells by this id that a view is new, and must be drawn again. */
export const nextViewId = () => ++lastViewId;
