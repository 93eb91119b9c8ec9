// The report of a project: a section from each analysis that has one.
import { ANALYSES } from '../engine/analyses/index.ts';
import type { StreetPainter } from '../engine/output/report/map-plan.ts';
import { reportPage, type Section } from '../engine/output/report/page.ts';
import { commandFor } from './command.ts';
import { sharedFolder } from './data-sets/sets.ts';
import type { OpenProject } from './open-project.ts';
import { reportShape, sectionsOf } from './other-commands.ts';
import { pathsOf } from './project.ts';
import type { ProjectFile } from './project-file.ts';
import { backdropFiles, sceneryOf } from './scenery.ts';

export async function reportOf(
  project: OpenProject,
  isSynthetic = false,
  paintStreets?: StreetPainter,
): Promise<string> {
  const [analyses, sections] = [sectionsOf(project.options), [] as Section[]];
  for (const analysis of analyses)
    if (analysis.report)
      sections.push(await (await analysis.report()).section(await project.run(analysis), project.inputs(analysis)));
  const hot = analyses.includes(ANALYSES.spots) ? await project.run(ANALYSES.cells) : null;
  const zones = project.zoneFile ? [project.zoneFile] : [];
  const events = hot?.isOfValues ? [] : project.feeding('cells');
  const backdrops = backdropFiles(project);
  const onDisk = (files: ProjectFile[]) => files.map(({ name, archive }) => archive?.name ?? name);
  // Folders named key=value hold data, so they stay.
  const folders = [events, zones, backdrops].map((files) => sharedFolder(onDisk(files)).replace(/[^\\/]*=.*/s, ''));
  const shorten = (path: string) =>
    path.slice(Math.max(0, ...folders.map((one) => (path.startsWith(one) ? one.length : 0))));
  const { line, notes } = commandFor(reportShape(project.options), project, hot, shorten);
  const partial = hot?.isOfValues ? [] : project.partialNotes('cells');
  return reportPage(
    sections,
    {
      title: project.options.title,
      note: project.options.note,
      files: [...pathsOf(events), ...pathsOf(zones)].map(shorten),
      shortNames: new Map(onDisk([...events, ...zones, ...backdrops]).map((path) => [path, shorten(path)])),
      partial,
      command: line,
      commandNotes: notes.filter((note) => !partial.includes(note)),
      isSynthetic,
    },
    { ...sceneryOf(project), paintStreets },
  );
}
