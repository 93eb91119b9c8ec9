// The counts folder: JSON lines, which Spark writes natively and a person can read. docs/formats.md describes it.

import type { Bounds } from '../../base/geometry.ts';
import type { Filters } from '../../base/options/conditions.ts';
import type { StepLength } from '../../base/time/calendar.ts';
import { type Cycle, isCycle } from '../../base/time/cycles.ts';
import type { Precision, Remark } from '../../events/summary.ts';
import type { Axis } from '../../grid/space/axis.ts';
import type { HexagonsSpec } from '../../grid/space/hexagons.ts';
import type { SquaresSpec } from '../../grid/space/squares.ts';
import type { LeftOutReason } from '../../grid/tally/tally.ts';

/** The newest format version that this release can read. */
export const COUNTS_VERSION = 4;

/** The oldest format version that can express the plan, so that older releases refuse only what they cannot read. */
export function versionOf({ filters, step, hexagons, byId, isAligned, areIncidents }: CountsPlan): number {
  if (filters?.dayStart) return 4;
  return isAligned || areIncidents ? 3 : filters || isCycle(step) || hexagons || byId ? 2 : 1;
}

export interface StoredZone {
  name: string;
  id: string | null;
  text: string | null;
  bounds: Bounds;
  /** Rings as x0, y0, x1, y1, … */
  polygons: number[][][] | null;
}

/** What was settled before counting. */
export interface CountsPlan {
  source: string;
  /** Null when only zones were counted. */
  grid: { course: boolean; lon: Axis; lat: Axis } | null;
  /** Set instead of `grid` when the places are hexagons. */
  hexagons?: HexagonsSpec;
  /** The records are of zone ids, which any zone file can be joined to. */
  byId?: boolean;
  step: StepLength | Cycle | 'none';
  /** Steps of several months are aligned to calendar quarters and years. */
  isAligned?: true;
  /** Incidents were counted. The number of repeated rows is in a `remark` record. */
  areIncidents?: true;
  /** The filters that were applied. The number of rows that they left out is in a `remark` record. */
  filters?: Filters;
  /** A null end of the period is chosen from the `day` records, as it would be from the events. */
  from: number | null;
  to: number | null;
  weight: string | null;
  zones: { file: string; bare: boolean; zones: StoredZone[] } | null;
  notes: string[];
}

/** The file format calls floored edges `course`, after the preset that uses them. */
export const storedGrid = ({ edges, lon, lat }: SquaresSpec) => ({ course: edges === 'floor', lon, lat });

export function restoredGrid({ course, lon, lat }: NonNullable<CountsPlan['grid']>) {
  const space: SquaresSpec = { kind: 'squares', edges: course ? 'floor' : 'decimal', lon, lat };
  return { space, preset: course ? ('course' as const) : null };
}

export interface Amount {
  /** Any moment of the step that it was counted in. */
  time?: number;
  count: number;
  weight?: number;
  /** The rounding error of `weight`. */
  error?: number;
}

/** Times are wall-clock seconds. */
export type CountsRecord =
  /** `plan` is a CountsPlan as JSON text, and `records` the number of other lines in the folder. */
  | { hotspot: 'manifest'; version: number; records: number; plan: string }
  | {
      hotspot: 'points';
      count: number;
      untimed: number;
      bounds?: Bounds;
      first?: number;
      last?: number;
      precision: Precision;
    }
  | { hotspot: 'remark'; reason: Remark; count: number }
  | { hotspot: 'day'; first: number; last: number; count: number }
  | ({ hotspot: 'cell'; x: number; y: number } & Amount)
  /** `hexagon` is a position in the plan's ids. */
  | ({ hotspot: 'hexagon'; hexagon: number } & Amount)
  | ({ hotspot: 'zoneId'; id: string } & Amount)
  | { hotspot: 'leftOut'; reason: LeftOutReason; count: number }
  | ({ hotspot: 'zone'; zone: number } & Amount)
  | { hotspot: 'unknownId'; id: string; count: number };

export type RecordOf<Kind extends CountsRecord['hotspot']> = Extract<CountsRecord, { hotspot: Kind }>;
