// An option that a result cannot heed gets a note, so that nobody believes it was applied.
import { type Mention, mention } from '../engine/base/options/mention.ts';
import { DETECTED, type OptionKey, type Options, pickOptions } from '../engine/base/options/table.ts';
import type { Note } from '../engine/output/notes.ts';
import type { Project } from '../project/project.ts';

function unused(options: Options, keys: OptionKey[], reason: string): Note[] {
  const given = keys.filter((key) => options[key] !== undefined);
  return given.length > 0 ? [ignored(reason, given)] : [];
}

const ignored = (reason: string, keys: (Mention | 'zones')[]): Note => ({
  text: `${reason}, so ${keys.length === 1 ? 'one option was' : 'some options were'} not used${mention(...keys)}.`,
});

const keysIn = (...groups: Parameters<typeof pickOptions>) => Object.keys(pickOptions(...groups)) as OptionKey[];

/** For any result on places. `options` are the run's, which on Spark are more than the project's. */
export function unusedOnPlaces(options: Options, { zoneSet, cellSource }: Project, areZones: boolean): Note[] {
  const { planar, encoding, ...others } = options;
  const isNaming = options.nameFrom !== DETECTED && options.nameFrom !== 'none';
  const isOfValues = options.value !== undefined;
  return [
    ...(zoneSet ? [] : unused(options, keysIn(options, ['zones']), 'There is no zone file')),
    ...(areZones ? unused(options, ['cell', 'hex'], 'The places are zones') : []),
    ...(isOfValues ? unused(options, keysIn(others, ['reading', 'events']), 'No events are read') : []),
    ...(isNaming && !cellSource.events ? unused(options, ['nameFrom'], 'There are no events to take names from') : []),
  ];
}

export const unusedZoneFile = () => ignored('The places are not zones', ['zones']);

export function unusedInComparison(options: Options): Note[] {
  const asUsed: Options = { neighbours: 'all', studyArea: 'events' };
  const keys = (['neighbours', 'studyArea', 'timeNeighbours'] as const).filter((key) => options[key] !== asUsed[key]);
  return unused(options, keys, 'A comparison has no steps, and is always over the places that hold events');
}

export function unusedInZoneCounts(options: Options): Note[] {
  return unused(options, ['bounds'], 'Every zone is saved, and an area is chosen when the counts are opened');
}

export const unusedInReport = (options: Options) => unused(options, ['top'], 'A report lists a fixed number of spots');
