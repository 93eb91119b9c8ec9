// The command line that repeats a result, for a POSIX shell.

import { OPTION_GROUPS } from '../engine/analyses/option-groups.ts';
import { flagOf } from '../engine/base/options/mention.ts';
import {
  DETECTED,
  type Group,
  OPTIONS,
  type OptionKey,
  type Options,
  pickOptions,
} from '../engine/base/options/table.ts';
import type { ZoneSet } from '../engine/base/shapes/zone.ts';
import { countsIncidents } from '../engine/events/summary.ts';
import { placesAsked } from '../engine/grid/plan/request.ts';
import { type Asked, asksForIncidents } from '../engine/grid/presets.ts';
import { mayRepeat } from '../engine/sources/counting.ts';
import type { Source } from '../engine/sources/source.ts';
import type { HotCells } from '../engine/statistics/hot-cells.ts';
import type { Feed, ProjectFile } from './project-file.ts';

export type CommandName = 'spots' | 'report' | 'cells' | 'patterns' | 'compare' | 'zones' | 'check';

/** What a command is made from: a project, as far as this looks into it, and its cells. */
interface Subject {
  project: {
    options: Asked;
    files: ProjectFile[];
    zoneSet: ZoneSet | null;
    feeding(feed: Feed): ProjectFile[];
    source(feed: Feed): Source;
  };
  hot: HotCells | null;
}

/** Single quotes keep every character as it is, so a value from the data can never run. */
function shellWord(text: string): string {
  return /^[\w./:,+@-][\w./:,+@=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function flag(key: string, value: string): string {
  return `${flagOf(key)}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`;
}

function flagsOf(options: Options): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const { type } = OPTIONS[key as OptionKey];
    if (type.argument === null) return flagOf(key);
    return (type.isList ? [value].flat() : [value]).map((one) => flag(key, String(one)));
  });
}

/** As it was dropped: the archive or the folder, if it came in one. */
function droppedPath({ name, contents }: ProjectFile): string {
  const [{ input }] = contents;
  return contents.length > 1 && !input.entry ? name : input.file.name;
}

const isOnZones = (hot: HotCells | null) => hot?.space.noun === 'zone';

/** What the page uses and the command would not by itself, and what the page leaves aside and the command would not. */
function differences(name: CommandName, { project, hot }: Subject, files: ProjectFile[]): Options {
  const { nameFrom, dropoffs, prefersIncidents } = project.options;
  const isNamed = nameFrom !== undefined && nameFrom !== DETECTED;
  const hasNames = isNamed && (nameFrom.toLowerCase() === 'none' || files.some((file) => file.hasColumns(nameFrom)));
  // Beside events, a zone file alone would make the zones the places.
  const namesOnly =
    name !== 'check' && project.zoneSet && placesAsked(project.options) === undefined && !isOnZones(hot);
  const shared: Options = {
    ...(namesOnly && ['spots', 'report', 'compare'].includes(name) && { places: 'squares' as const }),
    ...(isOnZones(hot) && project.options.cell === undefined && { places: undefined }),
    nameFrom: hasNames ? nameFrom : undefined,
    dropoffs: dropoffs && files.some(({ opened }) => opened.points?.layout.trips),
  };
  // Only spots and the report count incidents unless they are told to.
  const feed = name === 'zones' ? 'zones' : 'cells';
  const findsIncidents = name === 'spots' || name === 'report';
  const areIncidents = files.length > 0 && countsIncidents(project.source(feed).summary());
  const mayMerge = findsIncidents && !prefersIncidents && mayRepeat(files.flatMap(({ opened }) => opened.points ?? []));
  if (!asksForIncidents(project.options) && (findsIncidents ? mayMerge : areIncidents))
    shared.count = areIncidents ? 'incidents' : 'rows';
  if (name === 'compare') return { ...shared, step: undefined, top: 'all', cold: undefined };
  const preset = hot?.rules.preset;
  if (name === 'spots' || name === 'report')
    return { ...shared, preset: preset === 'robust' ? undefined : preset, top: undefined };
  return { ...shared, preset };
}

export function commandFor(
  name: CommandName,
  subject: Subject,
  shorten = (path: string) => path,
): { line: string; notes: string[] } {
  const { project } = subject;
  const pathOf = (file: ProjectFile) => shorten(droppedPath(file)).replace(/^-/, './-');
  const answer = project.files.findLast(({ opened }) => opened.answer);
  const isOfZones = name === 'zones' || (name === 'check' && answer?.opened.answer?.kind === 'zones');
  const isOfValues = project.options.value !== undefined && name !== 'zones' && name !== 'compare';
  const files = isOfValues ? [] : project.feeding(isOfZones ? 'zones' : 'cells');
  const isCounts = files.some(({ opened }) => opened.counts);
  const groups = (OPTION_GROUPS[name] as readonly Group[]).filter(
    (group) => !isCounts || !['grid', 'period', 'counting'].includes(group),
  );
  const usesZones = (name !== 'cells' && name !== 'patterns') || isOnZones(subject.hot);
  const zones = project.files.find(({ opened }) => usesZones && opened.zones && opened.zones === project.zoneSet);
  const [reading = {}, ...others] = files.map(({ options }) => pickOptions(options, ['reading']));
  const wanted = {
    ...project.options,
    ...(zones && pickOptions({ ...zones.options, zonesLayer: zones.options.sheet }, ['zones'])),
    ...(zones?.options.encoding && { encoding: zones.options.encoding }),
    ...reading,
    ...differences(name, subject, files),
  };
  // Counts bring their own grid, but the preset also sets the rules.
  const rules = isCounts && name !== 'zones' && wanted.preset === 'robust' ? { preset: wanted.preset } : {};
  const words = [
    ['hotspot', name, ...new Set(files.map(pathOf))].map(shellWord).join(' '),
    ...(zones && groups.includes('zones') ? [flag('zones', pathOf(zones))] : []),
    ...(answer && name === 'check' ? [flag('answer', pathOf(answer))] : []),
    ...flagsOf({ ...pickOptions(wanted, groups), ...rules }),
    ...(name === 'report' ? [flag('out', 'report.html')] : []),
  ];
  const isMixed = others.some((other) => JSON.stringify(other) !== JSON.stringify(reading));
  const isPacked = files.some(({ contents }) => contents[0].input.entry);
  return {
    line: words.join(' \\\n  '),
    notes: [
      ...(isMixed
        ? [`Your files are read with different options, and a command has one set for all: that of ${files[0].name}.`]
        : []),
      ...(isPacked && files.length < project.files.length
        ? ['The command reads all that an archive holds. Unpack it to leave some files out.']
        : []),
    ],
  };
}
