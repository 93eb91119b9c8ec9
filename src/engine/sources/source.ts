import { InputError } from '../base/errors.ts';
import type { Condition, Filters } from '../base/options/conditions.ts';
import { mention } from '../base/options/mention.ts';
import type { Options } from '../base/options/table.ts';
import type { ZoneSet } from '../base/shapes/zone.ts';
import { formatCount, plural } from '../base/words.ts';
import type { FoldKind } from '../events/fold.ts';
import type { Repeats } from '../events/incidents/find.ts';
import type { Selection } from '../events/select/selection.ts';
import { pointsRead, type Summary, skippedRows } from '../events/summary.ts';
import type { PresetName } from '../grid/rules.ts';
import type { Grid } from '../grid/space/index.ts';
import type { ZonesSpec } from '../grid/space/zones.ts';
import type { Tally, TallySpec } from '../grid/tally/tally.ts';
import type { Steps } from '../grid/time/steps.ts';
import type { OpenFile } from '../input/files/bytes.ts';
import type { PointFile } from '../input/read/point-file.ts';

/** Whatever can be tallied: files of events, or counts made earlier. The analyses see nothing else. */
export interface Source {
  readonly name: string;
  /** The preset that this kind of data implies, if any. */
  readonly preset: PresetName | null;
  readonly hasCoordinates: boolean;
  readonly hasZoneIds: boolean;
  readonly weight: string | null;
  /** The filters that were applied. The summary and tallies cover only the events that passed. */
  readonly filters: Filters | null;
  /** Zones that are part of the source, as in saved counts. */
  readonly zones: ZoneSet | null;
  /** Null if the source has only counts, and not the events themselves. */
  readonly events: Events | null;
  /** Reads the data, after which `summary` and `assumptions` are complete. Any tally does this too. */
  read(): Promise<void>;
  summary(): Summary;
  assumptions(): string[];
  /** `zones` are the places, if they are given. */
  planGrid(options: Options, zones?: ZonesSpec): Promise<Grid>;
  /** The steps alone, for data that has no cells. */
  planSteps(options: Options): Promise<Steps>;
  tally(spec: TallySpec): Promise<Tally>;
}

/** A source that can go through its events again. */
export interface Events extends Source {
  readonly files: PointFile[];
  /** The conditions of its filters. Every fold sees only the events that meet them. */
  readonly conditions: Condition[];
  /** The same files with no filter, counted by the row. */
  readonly whole: Events;
  /** The same events, counted by the row. */
  readonly rows: Events;
  readonly open: OpenFile;
  readonly signal: AbortSignal | undefined;
  /** The events outgrew the memory budget, so each pass reads the files again. */
  readonly rereads: boolean;
  /** Checks for repeated rows and adds the finding to `summary`, unless that would mean reading the files again. */
  lookForRepeats(): Promise<void>;
  within(selection: Selection): Events;
  /** Like `fold`, but the last result of each kind is remembered. */
  rememberedFold<Spec, Result>(kind: FoldKind<Spec, Result>, spec: Spec): Promise<Result>;
  /** Folds that are asked for together share one pass. One with a `selection` of its own sees rows, never incidents. */
  fold<Spec, Result>(kind: FoldKind<Spec, Result>, spec: Spec, selection?: Selection): Promise<Result>;
  /** Like `fold`, but where incidents are counted it sees every row of them, marked by `incidentMarker`. */
  foldRows<Spec, Result>(kind: FoldKind<Spec, Result>, spec: Spec): Promise<Result>;
  /** Which rows make up one incident. Undefined where rows are counted. */
  repeats(): Promise<Repeats | undefined>;
}

export function requireEvents({ name, events }: Source): Events {
  if (events) return events;
  throw new InputError(name, 'these are counts, and this needs the points themselves. Give the files of events.');
}

export function requirePoints(source: Pick<Source, 'name' | 'summary'>): void {
  const summary = source.summary();
  if (summary.points > 0) return;
  if (pointsRead(summary) > 0)
    throw new InputError(
      source.name,
      `the filters left none of the ${plural(pointsRead(summary), 'event')}. Count again with others.`,
    );
  const reasons = skippedRows(summary).map(({ reason, count }) => `${reason}: ${formatCount(count)}`);
  throw new InputError(
    source.name,
    reasons.length === 0
      ? 'there are no rows. Check that the file was saved or downloaded in full.'
      : `no row is a point (${reasons.join(', ')}). Check the longitude and latitude columns${mention('lon', 'lat')}.`,
  );
}
