import { storedZones } from '../analyses/counts/write.ts';
import { type Condition, type Filters, needsHour } from '../base/options/conditions.ts';
import type { ZoneSet } from '../base/shapes/zone.ts';
import type { GridRequest } from '../grid/plan/request.ts';
import type { SquaresSpec } from '../grid/space/squares.ts';
import { goesByHours, type Steps } from '../grid/time/steps.ts';
import { columnRoles, type Layout, type Table, usedColumns } from '../input/read/layout.ts';
import { type CountsPlan, storedGrid } from '../sources/counts/format.ts';
import { bucketsView, talliesTable, writeRecords } from './count-rows.ts';
import { outputGuard, refuseOutput } from './output-guard.ts';
import { inputViews, rowsView } from './read-rows.ts';
import { cannotExpress, refuseLayout, refuseParquetColumns } from './refusals.ts';
import { sqlComment } from './sql-text.ts';

export interface SparkJob {
  /** Paths or patterns as Spark takes them. */
  inputs: string[];
  output: string;
  isOutputNew?: boolean;
  sample: { name: string; layout: Layout; rows: Table['rows'] };
  /** Null to count zones only. */
  squares: SquaresSpec | null;
  /** The steps planned on the sample, or null for none. Their period is ignored, since the job finds its own. */
  steps: Steps | null;
  request: GridRequest;
  filters: Filters | null;
  conditions: Condition[];
  zones: ZoneSet | null;
  notes: string[];
}

/** One script for `spark-sql -f`, which writes a counts folder. */
export function sparkSql(job: SparkJob): string {
  const { inputs, output, isOutputNew, sample, squares, steps: time, request, filters, conditions, zones, notes } = job;
  // Counting by zone alone needs no times, so do not refuse the job over their format.
  const needsTime = time !== null || conditions.some(({ kind }) => kind !== 'column');
  const layout: Layout = needsTime ? sample.layout : { ...sample.layout, time: { kind: 'none' }, timeZone: null };
  const needsHours = (time !== null && goesByHours(time)) || conditions.some(needsHour);
  refuseLayout(sample.name, layout, sample.rows, needsHours);
  refuseParquetColumns(sample.name, layout, conditions);
  refuseOutput(output, inputs);
  const byId = layout.place.kind === 'zoneId';
  const rectangles = byId ? null : (zones?.zones ?? null);
  if (zones && rectangles?.some(({ polygons }) => polygons))
    throw cannotExpress(zones.file, 'polygons', 'Use rectangles, rows with zone ids, or the local engine.');
  if (squares && squares.lon.wrapAt !== null)
    throw cannotExpress(
      sample.name,
      'an area across the antimeridian',
      'Count each side alone, or use the local engine.',
    );

  const plan: CountsPlan = {
    source: inputs.join(', '),
    grid: squares && storedGrid(squares),
    byId: byId || undefined,
    step:
      time?.kind === 'cycle' ? time.cycle : time?.kind === 'calendar' && request.step !== 'none' ? time.step : 'none',
    isAligned: (time?.kind === 'calendar' && time.isAligned) || undefined,
    filters: filters ?? undefined,
    from: request.from ?? null,
    to: request.to ?? null,
    weight: columnRoles(layout).weight,
    zones: zones && storedZones(zones),
    notes,
  };
  const names = usedColumns(layout).map((column) => `c${column} is ${layout.columns[column]}`);
  return `${[
    [
      '-- Hotspot Explorer: count events on Apache Spark 3.5 or later, with',
      '--   spark-sql -f job.sql',
      '-- then open the output folder in the page, or give it to the hotspot command.',
      '-- Earlier counts in the output folder are replaced. If it holds anything else, the job stops.',
      ...notes.map(sqlComment),
    ].join('\n'),
    'SET spark.sql.ansi.enabled = false;\nSET spark.sql.parser.escapedStringLiterals = false;\nSET spark.sql.session.timeZone = UTC;',
    `-- 1. The data.\n${inputViews(layout, inputs, conditions)}`,
    ...(isOutputNew ? [] : [outputGuard(output, inputs)]),
    `-- 2. Each row is a point, or is skipped for a reason.\n${sqlComment(names.join(', '))}\n${rowsView(layout, conditions, needsHours)}`,
    ...(rectangles
      ? [
          `-- Each rectangle is listed in the buckets that it touches, so a point meets only those near it.\n${bucketsView(rectangles)}`,
        ]
      : []),
    `-- 3. Count by cell, time and zone. A last line with too few fields was cut short.\n${talliesTable(plan, rectangles)}`,
    `-- 4. Write the counts folder. Its manifest says how many records make it whole.\n${writeRecords(plan, layout.time.kind !== 'none', output)}`,
  ].join('\n\n')}\n`;
}
