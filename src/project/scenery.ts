// The lines that are drawn beneath a project's results.
import type { Scenery } from '../engine/output/report/map-plan.ts';
import type { OpenProject } from './open-project.ts';

export const backdropFiles = ({ files }: OpenProject) => files.filter(({ opened }) => opened.backdrop);

/** Rectangles are areas to count in, and no borders that a reader would know, so they are left out. */
export function sceneryOf(project: OpenProject): Scenery {
  return {
    lines: backdropFiles(project).flatMap(({ opened }) => opened.backdrop ?? []),
    borders: project.zoneSet?.zones.flatMap(({ polygons }) => polygons?.flat() ?? []) ?? [],
  };
}
