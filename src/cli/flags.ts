// Turns the table of options into command-line flags.
import { type Command, Option } from 'commander';
import { UsageError } from '../engine/base/errors.ts';
import { flagOf } from '../engine/base/options/mention.ts';
import { GROUPS, type Group, type Options, optionsIn } from '../engine/base/options/table.ts';
import { parseOption } from '../engine/grid/check-options.ts';

/** The options, and the further flags that name files or control the output. */
export interface Flags extends Options {
  zones?: string;
  out?: string;
  quiet?: boolean;
}

const ONE_CHOICE = { hours: '22-4', weekdays: 'sat,sun' };

export function withOptions(command: Command, groups: readonly Group[]): Command {
  for (const group of groups) {
    command.optionsGroup(`${GROUPS[group]}:`);
    if (group === 'zones')
      command.option('--zones <file>', 'rectangles, CSV with WKT, GeoJSON, a shapefile, GeoPackage or KML');
    for (const [key, { type, help }] of optionsIn([group])) {
      const flag = new Option(flagOf(key) + (type.argument === null ? '' : ` <${type.argument}>`), help);
      if (type.choices) flag.choices(Object.keys(type.choices));
      else if (type.isList)
        flag.argParser((typed, before: unknown[] = []) => before.concat(parseOption(key, typed)[key]));
      else if (type.argument !== null)
        flag.argParser((typed, before) => {
          // `--where` can be repeated, so people try that with these flags too. Only the last value would count,
          // unnoticed.
          if (before !== undefined && (key === 'hours' || key === 'weekdays'))
            throw new UsageError(
              `${flagOf(key)} can be given only once. Write one choice, such as ${ONE_CHOICE[key]}.`,
            );
          return parseOption(key, typed)[key];
        });
      command.addOption(flag);
    }
  }
  return command.optionsGroup('Output:').option('-q, --quiet', 'no notes and no progress bar');
}

export const formatFlag = (formats: readonly string[], usual: string) =>
  new Option('--format <format>', `default: ${usual}`).choices(formats);
