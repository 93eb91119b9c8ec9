// The ways to read a file's numbers as places, for the page to offer.

import type { Reading } from '../engine/input/crs/readings.ts';
import { samplePoints } from '../engine/input/detect/place.ts';
import { sampleOf } from '../engine/input/detect/unplaced.ts';
import type { ProjectFile } from '../project/project-file.ts';

/** It was refused for want of a system, or has one that the user may wish to change. */
export function needsSystem({ opened: { problem, points }, options }: ProjectFile): boolean {
  return sampleOf(problem) !== undefined || (points !== undefined && options.crs !== undefined);
}

export async function readingsOf(file: ProjectFile, query: string): Promise<Reading[]> {
  const { heads, opened, options, role } = file;
  const [table, place] = [heads.at(0)?.table, opened.points?.layout.place];
  const read = table && place && place.kind !== 'zoneId' ? samplePoints(table, place) : [];
  const sample = sampleOf(opened.problem) ?? read;
  // A reading says whether to swap the axes of the file, which the sample may have done already.
  const unswapped = role === 'points' && options.swapAxes ? sample.map(([x, y]) => [y, x]) : sample;
  const readings = await (await import('../engine/input/crs/search.ts')).findReadings(query, unswapped);
  return readings.filter(({ swapsAxes }) => role === 'points' || !swapsAxes);
}
