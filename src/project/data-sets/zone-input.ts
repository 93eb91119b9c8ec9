import type { OpenProject } from '../open-project.ts';
import type { ProjectFile } from '../project-file.ts';
import { isPartOfTable } from './positions.ts';

const MOST_ASKED_ABOUT = 4;

/**
 * The course has one file for the cells and one for the zones, and only the name tells them apart. Returns the files to
 * ask about, if both results count a few in its layout that cover the same days, beside its kind of rectangles.
 */
export function maybeZoneInputs(project: OpenProject): ProjectFile[] | null {
  const files = project.feeding('cells');
  const isInDoubt = (file: ProjectFile) =>
    file.opened.points?.layout.known?.preset === 'course' && file.feeds.zones === undefined && !isPartOfTable(file);
  if (files.length < 2 || files.length > MOST_ASKED_ABOUT || !files.every(isInDoubt)) return null;
  if (!project.zoneSet?.bare || !project.feedsAlike('cells', 'zones')) return null;
  const periods = files.flatMap(({ opened }) => (opened.points ? [opened.points.summary().period] : []));
  const shared = Math.min(...periods.map(([, last]) => last)) - Math.max(...periods.map(([first]) => first));
  return shared > Math.min(...periods.map(([first, last]) => last - first)) / 2 ? files : null;
}
