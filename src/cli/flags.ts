// The options table as flags.
import { type Command, Option } from 'commander';
import { parseOption } from '../engine/options/check.ts';
import { flagOf } from '../engine/options/mention.ts';
import { GROUPS, type Group, type Options, optionsIn } from '../engine/options/table.ts';

/** Besides the options, those that name files or shape the output. */
export interface Flags extends Options {
  zones?: string;
  out?: string;
  quiet?: boolean;
}

export function withOptions(command: Command, groups: readonly Group[]): Command {
  for (const group of groups) {
    command.optionsGroup(`${GROUPS[group]}:`);
    if (group === 'zones') command.option('--zones <file>', 'rectangles, GeoJSON, CSV with WKT, or a shapefile');
    for (const [key, { type, help }] of optionsIn([group])) {
      const flag = new Option(flagOf(key) + (type.argument === null ? '' : ` <${type.argument}>`), help);
      if (type.choices) flag.choices(Object.keys(type.choices));
      else if (type.isList)
        flag.argParser((typed, before: unknown[] = []) => before.concat(parseOption(key, typed)[key]));
      else if (type.argument !== null) flag.argParser((typed) => parseOption(key, typed)[key]);
      command.addOption(flag);
    }
  }
  return command.optionsGroup('Output:').option('-q, --quiet', 'no notes and no progress bar');
}

export const formatFlag = (formats: readonly string[], usual: string) =>
  new Option('--format <format>', `default: ${usual}`).choices(formats);
