import { isUserError, UsageError } from '../errors.ts';
import { gridRequest } from '../plan/request.ts';
import { presetFor } from '../presets.ts';
import { excerpt } from '../words.ts';
import { mention } from './mention.ts';
import { GROUPS, type Group, OPTIONS, type OptionKey, type Options, optionsIn, pickOptions } from './table.ts';

/** An option's value from its text. The error says which option it is about. */
export function parseOption(key: OptionKey, typed: string): Options {
  try {
    return { [key]: OPTIONS[key].type.parse(typed) };
  } catch (error) {
    throw isUserError(error) ? new UsageError(error.message.replace(/\.$/, `${mention(key)}.`)) : error;
  }
}

/** Throws for options that cannot work, alone or together, before any file is read. */
export function checkOptions(options: Options): void {
  for (const [key, { type }] of optionsIn(Object.keys(GROUPS) as Group[])) {
    const value = options[key];
    if (value === undefined) continue;
    if (!type.fits(value))
      throw new UsageError(`${key} must be ${type.expected}, not "${excerpt(String(value), 40)}".`);
    if (type.argument !== null) for (const one of type.isList ? [value].flat() : [value]) parseOption(key, String(one));
  }
  const [forSpark] = Object.keys(pickOptions({ ...options, engine: undefined }, ['engine']));
  if (forSpark && options.engine !== 'spark')
    throw new UsageError(`The option ${forSpark} is for Spark. Choose that engine${mention('engine=spark')}.`);
  gridRequest(options);
  presetFor(options, null);
}
