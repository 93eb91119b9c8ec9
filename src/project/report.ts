// The report of a project: a section from each analysis that has one.
import type { Analysis } from '../engine/analyses/analysis.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import { reportPage } from '../engine/output/report/page.ts';
import { commandFor } from './command.ts';
import type { OpenProject } from './open-project.ts';
import { REPORT } from './other-commands.ts';

/** What all the paths begin with, up to a slash. */
function sharedFolder([first = '', ...others]: string[]): string {
  const folders = first.match(/[^\\/]*[\\/]/g) ?? [];
  while (!others.every((path) => path.startsWith(folders.join('')))) folders.pop();
  return folders.join('');
}

export async function reportOf(project: OpenProject, isSynthetic = false): Promise<string> {
  const sections = [];
  for (const analysis of Object.values<Analysis>(ANALYSES))
    if (analysis.report)
      sections.push(await (await analysis.report()).section(await project.run(analysis), project.inputs(analysis)));
  const hot = await project.run(ANALYSES.cells);
  const zones = project.files.filter(({ opened }) => opened.zones && opened.zones === project.zoneSet);
  const events = hot.isOfValues ? [] : project.feeding('cells');
  const pathsOf = (files: OpenProject['files']) =>
    files.flatMap(({ contents }) => contents.map(({ input }) => input.file.name));
  // Folders named key=value hold data, so they stay.
  const folders = [events, zones].map((files) => sharedFolder(pathsOf(files)).replace(/[^\\/]*=.*/s, ''));
  const shorten = (path: string) =>
    path.slice(Math.max(0, ...folders.map((one) => (path.startsWith(one) ? one.length : 0))));
  return reportPage(sections, {
    files: new Map(pathsOf([...events, ...zones]).map((path) => [path, shorten(path)])),
    command: commandFor(REPORT, project, hot, shorten).line,
    isSynthetic,
  });
}
