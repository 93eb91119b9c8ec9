// Turns the table of options into command-line flags.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { UsageError } from '../engine/base/errors.ts';
import { flagOf, longFlagOf } from '../engine/base/options/mention.ts';
import {
  GROUPS,
  type Group,
  OPTIONS,
  type OptionKey,
  type Options,
  optionsIn,
  type Option as TableOption,
} from '../engine/base/options/table.ts';
import { parseOption } from '../engine/grid/check-options.ts';

/** The options, and the further flags that name files or control the output. */
export interface Flags extends Options {
  zones?: string;
  out?: string;
  quiet?: boolean;
}

const SPREAD = ['--score', '--a', '--b'];
const ONE_CHOICE = { hours: '22-4', weekdays: 'sat,sun' };

function flagFor(key: OptionKey, name: string): Option {
  const { type, help } = OPTIONS[key] as TableOption;
  const flag = new Option(name + (type.argument === null ? '' : ` <${type.argument}>`), help);
  if (type.choices) return flag.choices(Object.keys(type.choices));
  if (type.isList)
    return flag.argParser((typed, before: unknown[] = []) => before.concat(parseOption(key, typed)[key]));
  if (type.argument === null) return flag;
  return flag.argParser((typed, before) => {
    // `--where` can be repeated, so people try that with these flags too. Only the last value would count, unnoticed.
    if (before !== undefined && (key === 'hours' || key === 'weekdays'))
      throw new UsageError(`${name} can be given only once. Write one choice, such as ${ONE_CHOICE[key]}.`);
    return parseOption(key, typed)[key];
  });
}

/** An option with a short name has both flags. The help shows the short one, except in the report, which has several. */
export function withOptions(command: Command, groups: readonly Group[], also: OptionKey[] = []): Command {
  const add = (flag: Option) => command.options.some(({ long }) => long === flag.long) || command.addOption(flag);
  const showsLong = groups.includes('briefing');
  const addBoth = (key: OptionKey) => {
    const [short, long] = [flagOf(key), longFlagOf(key)];
    const isTaken = short !== long && command.options.some((flag) => flag.long === short);
    add(flagFor(key, short).hideHelp(showsLong && short !== long));
    add(flagFor(key, long).hideHelp(!showsLong && !isTaken));
  };
  for (const group of groups) {
    command.optionsGroup(`${GROUPS[group]}:`);
    if (group === 'zones')
      command.option('--zones <file>', 'rectangles, CSV with WKT, GeoJSON, a shapefile, GeoPackage or KML');
    for (const [key] of optionsIn([group])) addBoth(key);
    if (group === 'briefing')
      command.option(
        '--backdrop <file>',
        'streets or borders to draw under the maps: GeoJSON, a shapefile, GeoPackage or KML; may be repeated',
        (path, before: string[] = []) => [...before, path],
      );
  }
  for (const key of also) {
    command.optionsGroup('Also:');
    addBoth(key);
  }
  return command.optionsGroup('Output:').option('-q, --quiet', 'no notes and no progress bar');
}

/** Lets one flag be followed by several terms or choices. A word that names a file is a file. */
export function spreadLists(words: string[]): string[] {
  let list: string | null = null;
  return words.flatMap((word, at) => {
    const isOwnValue = SPREAD.includes(words[at - 1]);
    list = isOwnValue
      ? words[at - 1]
      : word.startsWith('-') || /\.(?:csv|zip|gz|parquet)\b/i.test(word) || existsSync(word)
        ? null
        : list;
    return list && !isOwnValue ? [list, word] : word;
  });
}

export const formatFlag = (formats: readonly string[], usual: string) =>
  new Option('--format <format>', `default: ${usual}`).choices(formats);
