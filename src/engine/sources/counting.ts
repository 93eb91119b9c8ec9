// Decides whether a result counts rows or incidents, and words the note that says so.

import { InputError } from '../base/errors.ts';
import { LIMITS } from '../base/limits.ts';
import { mention } from '../base/options/mention.ts';
import { EARLIEST, LATEST } from '../base/time/calendar.ts';
import { excerpt, formatCount, plural } from '../base/words.ts';
import type { Period } from '../events/incidents/find.ts';
import { countsIncidents, type Summary } from '../events/summary.ts';
import { gridRequest } from '../grid/plan/request.ts';
import { type Asked, asksForIncidents } from '../grid/presets.ts';
import type { PointFile } from '../input/read/point-file.ts';

/** A request to count incidents. Unless `isDemanded`, it applies only if rows repeat more than chance explains. */
export interface Counting {
  isDemanded: boolean;
  caseColumn: string | null;
  /** The user's period, within which the reported numbers of rows and incidents are counted. */
  period: Period;
}

const hasPositionAndTime = ({ layout }: PointFile) => layout.place.kind !== 'zoneId' && layout.time.kind !== 'none';

/** Trips that start at the same place and time are still separate, so they are merged only if the user asks. */
export const mayRepeat = (files: PointFile[]) =>
  files.every((file) => hasPositionAndTime(file) && !file.layout.trips && !file.layout.known);

export function countingFor(files: PointFile[], options: Asked): Counting | null {
  const { count, incident, prefersIncidents, preset } = options;
  const { from = EARLIEST, to = LATEST } = gridRequest(options);
  const period: Period = [from, to];
  if (!asksForIncidents(options))
    return prefersIncidents && count === undefined && preset !== 'course' && mayRepeat(files)
      ? { isDemanded: false, caseColumn: null, period }
      : null;
  const lacking = incident === undefined && files.find((file) => !hasPositionAndTime(file));
  if (lacking)
    throw new InputError(
      lacking.input.name,
      `its rows have no ${lacking.layout.time.kind === 'none' ? 'time' : 'coordinates'}, so those of one incident cannot be told. Name a column of case numbers${mention('incident')}, or count rows${mention('count=rows')}.`,
    );
  return { isDemanded: true, caseColumn: incident ?? null, period };
}

export const tooManyRows = (name: string, rows: number) =>
  new InputError(
    name,
    `incidents can be found among up to ${formatCount(LIMITS.incidentRows)} rows, and there are ${formatCount(rows)}. Choose fewer with a filter${mention('where')}, or count rows${mention('count=rows')}.`,
  );

/** Null where rows are counted and do not repeat. */
export function countingNote(summary: Summary): string | null {
  if (!summary.repeats) return null;
  const { rows, incidents, caseColumn } = summary.repeats;
  const [asRows, asIncidents] = [plural(rows, 'row is', 'rows are'), plural(incidents, 'incident')];
  const alike = caseColumn === null ? 'position and time' : excerpt(caseColumn, 60);
  return countsIncidents(summary)
    ? `${asRows} ${asIncidents}: rows with the same ${alike} count once. Each row can be counted instead${mention('count=rows')}.`
    : `${asRows} counted, but they may be only ${asIncidents}: the others have the same ${alike} as an earlier row. Each incident can be counted once${mention('count=incidents')}.`;
}
