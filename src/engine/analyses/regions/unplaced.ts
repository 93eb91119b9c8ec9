import { isHourless } from '../../base/time/calendar.ts';
import type { Batch } from '../../events/batch.ts';
import type { FoldKind } from '../../events/fold.ts';
import { INCIDENT_NUMBER, INCIDENT_SIZE } from '../../events/incidents/merge.ts';
import { selector } from '../../events/select/selection.ts';
import { countsIncidents } from '../../events/summary.ts';
import type { Events } from '../../sources/source.ts';
import { type SumsByRegion, type SumsSpec, sumsFold } from './sums-fold.ts';

/** Runs a fold, in this thread, over the chosen rows that have no position. The files must have been read. */
export function foldUnplaced<Spec, Result>(
  { files, conditions }: Events,
  kind: FoldKind<Spec, Result>,
  spec: Spec,
  mark = (batch: Batch) => batch,
): Result {
  const [select, fold] = [selector(conditions), kind.start(spec)];
  for (const batch of files.flatMap((file) => file.unplaced.batches)) fold.add(mark(select(batch)), 0);
  return fold.result();
}

/** Only a time of day tells an incident here. Its number has a fraction, so that no incident with a position has it. */
function markedByTime(batch: Batch): Batch {
  const times = batch.time.subarray(0, batch.length);
  const marks = {
    [INCIDENT_NUMBER]: { values: times.map((time) => time + 0.25), labels: null },
    [INCIDENT_SIZE]: { values: times.map((time) => (Number.isNaN(time) || isHourless(time) ? 1 : 2)), labels: null },
  };
  return { ...batch, columns: { ...batch.columns, ...marks } };
}

/**
 * Counts the events that have no position. Where incidents are counted, rows of one time count once. Otherwise an
 * incident would weigh more for lacking a position, and tests would take its rows for independent evidence.
 */
export const countUnplaced = (events: Events, spec: Omit<SumsSpec, 'score'>): SumsByRegion =>
  foldUnplaced(
    events,
    sumsFold,
    { ...spec, score: 'count' },
    countsIncidents(events.summary()) ? markedByTime : undefined,
  );
