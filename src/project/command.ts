// The command line that repeats a result, for a POSIX shell.

import type { CommandShape } from '../engine/analyses/analysis.ts';
import { flagOf, longFlagOf, shortNameOf } from '../engine/base/options/mention.ts';
import {
  DETECTED,
  type Group,
  OPTIONS,
  type OptionKey,
  type Options,
  optionsIn,
  pickOptions,
} from '../engine/base/options/table.ts';
import { countsIncidents } from '../engine/events/summary.ts';
import { placesAsked } from '../engine/grid/plan/request.ts';
import { asksForIncidents } from '../engine/grid/presets.ts';
import { mayRepeat } from '../engine/sources/counting.ts';
import type { HotCells } from '../engine/statistics/hot-cells.ts';
import type { OpenProject } from './open-project.ts';
import { pathsOf } from './project.ts';
import type { ProjectFile } from './project-file.ts';
import { backdropFiles } from './scenery.ts';

/** Single quotes keep every character as it is, so a value from the data can never run. */
function shellWord(text: string): string {
  return /^[\w./:,+@-][\w./:,+@=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function flag(name: string, value: string): string {
  return `${name}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`;
}

function flagsOf(options: Options, nameOf: (key: string) => string): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const { type } = OPTIONS[key as OptionKey];
    if (type.argument === null) return nameOf(key);
    return (type.isList ? [value].flat() : [value]).map((one) => flag(nameOf(key), String(one)));
  });
}

/** True if an option's short name belongs to another option of the command, as `top` does. */
const isShadowed = (key: string, groups: readonly Group[]) =>
  optionsIn(groups).some(([other]) => other === shortNameOf(key));

const isOnZones = (hot: HotCells | null) => hot?.space.noun === 'zone';

/** What the page uses and the command would not by itself, and what the page leaves aside and the command would not. */
function differences(shape: CommandShape, project: OpenProject, hot: HotCells | null, files: ProjectFile[]): Options {
  const { options } = project;
  const { nameFrom, dropoffs } = options;
  const isNamed = nameFrom !== undefined && nameFrom !== DETECTED;
  const hasNames = isNamed && (nameFrom.toLowerCase() === 'none' || files.some((file) => file.hasColumns(nameFrom)));
  // Beside events, a zone file alone would make the zones the places.
  const namesOnly =
    shape.zoneFile === 'places or names' && project.zoneSet && placesAsked(options) === undefined && !isOnZones(hot);
  const events = files.flatMap(({ opened }) => opened.points ?? []);
  const areIncidents = events.length > 0 && countsIncidents(project.source(shape.feed).summary());
  const countsOtherwise = shape.defaults?.prefersIncidents
    ? !options.prefersIncidents && mayRepeat(events)
    : areIncidents;
  // A comparison has a grid of its own, so the preset of the cells says nothing about it.
  const preset = shape.groups.includes('comparing') && shape.name !== 'report' ? options.preset : hot?.rules.preset;
  return {
    ...(namesOnly && { places: 'squares' }),
    ...(isOnZones(hot) && options.cell === undefined && { places: undefined }),
    ...(countsOtherwise && !asksForIncidents(options) && { count: areIncidents ? 'incidents' : 'rows' }),
    // In the page a score takes the place of the weight, which the other views go on using.
    ...(shape.name === 'sites' && options.score && { weight: undefined }),
    ...(shape.groups.includes('change') && !options.around && { compareBy: options.compareBy ?? 'spots' }),
    ...(shape.name === 'change' && options.compareBy !== 'sites' && { sitesRadius: undefined, sitesTop: undefined }),
    ...(shape.name === 'surges' && options.surgesTo !== undefined && { to: options.surgesTo, surgesTo: undefined }),
    ...(shape.name === 'surges' &&
      options.places !== 'zones' && {
        places: project.zoneSet && events.some(({ layout }) => layout.place.kind !== 'zoneId') ? 'squares' : undefined,
      }),
    nameFrom: hasNames ? nameFrom : undefined,
    dropoffs: dropoffs && events.some(({ layout }) => layout.trips),
    preset: preset === shape.defaults?.preset ? undefined : preset,
    ...shape.asDownloaded,
  };
}

/** `hot` are the project's cells, if it has any. */
export function commandFor(
  shape: CommandShape,
  project: OpenProject,
  hot: HotCells | null,
  shorten = (path: string) => path,
): { line: string; notes: string[] } {
  const { name } = shape;
  const { value } = project;
  const pathsFor = (some: ProjectFile[]) => {
    const ids = new Set(some.map(({ id }) => id));
    return pathsOf(value.files.filter(({ id }) => ids.has(id))).map((path) => shorten(path).replace(/^-/, './-'));
  };
  const answer = project.files.findLast(({ opened }) => opened.answer);
  const isOfZones = shape.feed === 'zones' || (name === 'check' && answer?.opened.answer?.kind === 'zones');
  const isOfValues = project.options.value !== undefined && (name === 'check' || shape.groups.includes('rates'));
  const files = isOfValues ? [] : project.feeding(isOfZones ? 'zones' : 'cells');
  const isCounts = files.some(({ opened }) => opened.counts);
  const groups = shape.groups.filter((group) => !isCounts || !['grid', 'period', 'counting'].includes(group));
  const usesZones = shape.zoneFile !== 'places' || isOnZones(hot);
  const zones = usesZones ? project.zoneFile : undefined;
  const backdrops = name === 'report' ? backdropFiles(project) : [];
  const paths = pathsFor(files);
  const [reading = {}, ...others] = files.map(({ options }) => pickOptions(options, ['reading']));
  const wanted = {
    ...project.options,
    ...pickOptions({ zonesCrs: backdrops.at(0)?.options.zonesCrs, zonesLayer: backdrops.at(0)?.options.sheet }, [
      'zones',
    ]),
    ...(zones && pickOptions({ ...zones.options, zonesLayer: zones.options.sheet }, ['zones'])),
    ...(zones?.options.encoding && { encoding: zones.options.encoding }),
    ...reading,
    ...differences(isOfZones ? { ...shape, feed: 'zones' } : shape, project, hot, files),
  };
  // Counts bring their own grid, but the preset also sets the rules.
  const rules = isCounts && shape.feed === 'cells' && wanted.preset === 'robust' ? { preset: wanted.preset } : {};
  const also = Object.fromEntries(
    (shape.also ?? []).flatMap((key) => (wanted[key] === undefined ? [] : [[key, wanted[key]]])),
  );
  const words = [
    ['hotspot', shape.variantOf?.command ?? name, ...paths].map(shellWord).join(' '),
    ...(zones && groups.includes('zones') ? [flag('--zones', pathsFor([zones])[0])] : []),
    ...pathsFor(backdrops).map((path) => flag('--backdrop', path)),
    ...(answer && name === 'check' ? [flag('--answer', pathsFor([answer])[0])] : []),
    ...flagsOf({ ...pickOptions(wanted, groups), ...also, ...rules }, (key) =>
      (name === 'report' || isShadowed(key, groups) ? longFlagOf : flagOf)(key),
    ),
    ...(name === 'report' ? [flag('--out', 'report.html')] : []),
  ];
  const isMixed = others.some((other) => JSON.stringify(other) !== JSON.stringify(reading));
  const twice = paths.find((path, at) => paths.indexOf(path) < at);
  return {
    line: words.join(' \\\n  '),
    notes: [
      ...(isMixed
        ? [`Your files are read with different options, and a command has one set for all: that of ${files[0].name}.`]
        : []),
      ...(twice === undefined
        ? []
        : [`Two of your files are named ${twice}. Give each one's own path in the command.`]),
      ...(isOfValues ? [] : project.partialNotes(isOfZones ? 'zones' : 'cells')),
    ],
  };
}
