import { writeReport } from '../engine/analyses/spots/report/section.ts';
import type { Spots } from '../engine/analyses/spots/spots.ts';
import { commandFor } from './command.ts';
import type { Project } from './project.ts';

/** What all the paths begin with, up to a slash. */
function sharedFolder([first = '', ...others]: string[]): string {
  const folders = first.match(/[^\\/]*[\\/]/g) ?? [];
  while (!others.every((path) => path.startsWith(folders.join('')))) folders.pop();
  return folders.join('');
}

/** `found` are the project's spots. */
export function reportOf(project: Project, found: Spots, isSynthetic = false): Promise<string> {
  const { hot } = found;
  const zones = project.files.filter(({ opened }) => opened.zones && opened.zones === project.zoneSet);
  const events = hot.isOfValues ? [] : project.feeding('cells');
  const pathsOf = (files: Project['files']) =>
    files.flatMap(({ contents }) => contents.map(({ input }) => input.file.name));
  // Folders named key=value hold data, so they stay.
  const folders = [events, zones].map((files) => sharedFolder(pathsOf(files)).replace(/[^\\/]*=.*/s, ''));
  const shorten = (path: string) =>
    path.slice(Math.max(0, ...folders.map((one) => (path.startsWith(one) ? one.length : 0))));
  return writeReport({
    found,
    source: project.cellSource,
    files: new Map(pathsOf([...events, ...zones]).map((path) => [path, shorten(path)])),
    command: commandFor('report', { project, hot }, shorten).line,
    isPlanar: project.options.planar === true,
    isSynthetic,
  });
}
