// What all library functions share: options come as keys of an object, and notes are returned as text.

import { closest } from 'fastest-levenshtein';
import { isUserError, UsageError } from '../engine/base/errors.ts';
import { withFullNames } from '../engine/base/options/aliases.ts';
import { mentionedIn, shortNameOf, worded } from '../engine/base/options/mention.ts';
import {
  type Group,
  OPTIONS,
  type Option,
  type OptionKey,
  type Options,
  optionsIn,
  pickOptions,
} from '../engine/base/options/table.ts';
import { choice, SWITCH, text, type ValueType } from '../engine/base/options/types.ts';
import { excerpt } from '../engine/base/words.ts';
import type { Pieces } from './outputs.ts';
import type { Files, ReadOptions, Result } from './types.ts';
import { Workspace } from './workspace.ts';

/** Keys that only the library takes, and that are not in the table of options. */
type Extras = Record<string, Pick<ValueType<unknown>, 'expected' | 'fits'>>;

export const LIST = { list: SWITCH };
export const ZONES = { zones: text('file') };
export const BACKDROP: Extras = {
  backdrop: {
    expected: 'a path, or a list of paths',
    fits: (value) => [value].flat().every((one) => typeof one === 'string'),
  },
};
export const formats = (names: readonly string[]): Extras => ({
  format: choice('format', Object.fromEntries(names.map((name) => [name, name]))),
});

const SIGNAL = { expected: 'an AbortSignal', fits: (value: unknown) => value instanceof AbortSignal };

export const asKeys = (message: string) =>
  worded(message, (key, value) => shortNameOf(key) + (value ? `: '${value}'` : ''));

/** Checks the paths. There may be none if `value` is given, since the numbers then come from the zone file. */
export function pathsOf(files: Files, { value }: Options = {}): string[] {
  const paths = [files].flat();
  if ((paths.length > 0 || value !== undefined) && paths.every((path) => typeof path === 'string')) return paths;
  throw new UsageError('Give the path of a file, or a list of paths.');
}

export async function textOf(pieces: Pieces): Promise<string> {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

/**
 * Notes unknown keys, since plain JavaScript has no compiler to catch a misspelling. They are not errors, because
 * existing programs that pass one must keep running.
 */
function keyNotes(options: object, groups: readonly Group[], extras: Extras): string[] {
  const known = [...optionsIn(groups).flatMap(([key, { alias }]) => [key, alias ?? key]), ...Object.keys(extras)];
  return Object.entries(options).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (Object.hasOwn(extras, key) && !extras[key].fits(value))
      throw new UsageError(`${key} must be ${extras[key].expected}, not "${excerpt(String(value), 40)}".`);
    if (known.includes(key)) return [];
    if (Object.hasOwn(OPTIONS, key)) return `The option ${key} has no bearing on this result.`;
    return `There is no option "${excerpt(key, 40)}", so it was ignored. Did you mean ${closest(key, known)}?`;
  });
}

/** Wraps a single string in a list, for options that take a list. */
function asLists(options: Options): Options {
  const isLone = (key: string, value: unknown) =>
    typeof value === 'string' && (OPTIONS[key as OptionKey] as Option).type.isList;
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key, isLone(key, value) ? [value] : value]));
}

/** Runs one call in a workspace of its own, and adds the notes to its result. */
export async function call<Answer>(
  asGiven: ReadOptions & Options,
  groups: readonly Group[],
  extras: Extras,
  work: (workspace: Workspace) => Promise<Answer>,
): Promise<Answer & Result> {
  let workspace: Workspace | undefined;
  try {
    const also = (['weight', ...Object.keys(extras)] as OptionKey[]).filter((key) => key in OPTIONS);
    const given = withFullNames(asGiven, groups, also);
    const notes = keyNotes(given, groups, { ...extras, signal: SIGNAL });
    // Every call reads the weight column and reports its bad values, even if its result uses no weights.
    const options = {
      ...asLists(pickOptions(given, groups)),
      ...Object.fromEntries(also.map((key) => [key, given[key]])),
    };
    workspace = new Workspace(options, { signal: given.signal });
    const answer = await work(workspace);
    return {
      ...answer,
      notes: [...notes, ...workspace.notes.flatMap(({ text, isAside }) => (isAside ? [] : asKeys(text)))],
    };
  } catch (error) {
    if (isUserError(error))
      Object.assign(error, { options: mentionedIn(error.message).map(shortNameOf), message: asKeys(error.message) });
    throw error;
  } finally {
    workspace?.close();
  }
}
