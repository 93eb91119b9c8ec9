// Several analyses take a radius or a `top`, each with its own default. The table keeps those apart, as `sitesRadius`,
// and a script may use the short name wherever only one can be meant.
import { UsageError } from '../errors.ts';
import { longFlagOf } from './mention.ts';
import { type Group, OPTIONS, type Option, type OptionKey, optionsIn } from './table.ts';

/** For each short name, the options of these groups that it could mean. An option of that very name is among them. */
function aliasesIn(groups: readonly Group[], also: OptionKey[]): Map<string, OptionKey[]> {
  const options = [...optionsIn(groups), ...also.map((key): [OptionKey, Option] => [key, OPTIONS[key]])];
  const meanings = (name: string) => options.flatMap(([key, { alias }]) => (key === name || alias === name ? key : []));
  return new Map(options.flatMap(([, { alias }]) => (alias ? [[alias, meanings(alias)] as const] : [])));
}

/** Renames options that were given by their short names. Where an option has that very name, it is the one meant. */
export function withFullNames<Given extends object>(
  given: Given,
  groups: readonly Group[],
  also: OptionKey[] = [],
): Given {
  const aliases = aliasesIn(groups, also);
  const renamed = Object.entries(given).flatMap(([name, value]) => {
    const keys = aliases.get(name) ?? [];
    if (value === undefined) return [];
    if (keys.length === 0 || keys.some((key) => key === name)) return [[name, value]];
    if (keys.length === 1) return [[keys[0], value]];
    throw new UsageError(`Several sections take ${longFlagOf(name)}. Write ${keys.map(longFlagOf).join(' or ')}.`);
  });
  return Object.fromEntries(renamed);
}
