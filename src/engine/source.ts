import type { CubeCounts, LeftOutReason } from './cells/cube-fold.ts';
import type { Grid } from './cells/grid.ts';
import type { CellSettings } from './cells/settings.ts';
import type { TimeAxis } from './cells/time-axis.ts';
import type { Example, Summary } from './read/summary.ts';
import type { Zone } from './zones/zone.ts';
import type { ZoneTotals } from './zones/zone-fold.ts';

export interface CountedCube {
  grid: Grid;
  cube: CubeCounts;
}

/** Whatever can be counted: files of events, or counts made earlier. The statistics see nothing else. */
export interface Source {
  readonly name: string;
  readonly isCourse: boolean;
  readonly hasCoordinates: boolean;
  readonly hasZoneIds: boolean;
  readonly weight: string | null;
  /** Makes `summary` and `assumptions` complete. So does any count. */
  read(): Promise<void>;
  summary(): Summary;
  assumptions(): string[];
  countCells(settings: CellSettings): Promise<CountedCube>;
  countZones(zones: Zone[], time: TimeAxis | null): Promise<ZoneTotals>;
  /** The steps alone, for data that has no cells. */
  planSteps(settings: CellSettings): Promise<TimeAxis>;
  leftOutExamples(counted: CountedCube, reason: LeftOutReason): Promise<Example[]>;
}
