import { isUserError, UsageError } from '../base/errors.ts';
import { METRES_PER_DEGREE } from '../base/geometry.ts';
import { LIMITS } from '../base/limits.ts';
import { mention } from '../base/options/mention.ts';
import { parseNear } from '../base/options/near.ts';
import {
  GROUPS,
  type Group,
  OPTIONS,
  type OptionKey,
  type Options,
  optionsIn,
  pickOptions,
} from '../base/options/table.ts';
import { excerpt, formatCount } from '../base/words.ts';
import { gridRequest, placesAsked } from './plan/request.ts';
import { asksForIncidents, presetFor } from './presets.ts';
import { hexagonArea } from './space/h3.ts';

/** An option's value from its text. The error says which option it is about. */
export function parseOption(key: OptionKey, typed: string): Options {
  try {
    return { [key]: OPTIONS[key].type.parse(typed) };
  } catch (error) {
    throw isUserError(error) ? new UsageError(error.message.replace(/\.$/, `${mention(key)}.`)) : error;
  }
}

function refuseVastBlocks(options: Options): void {
  const [{ size }, near] = [gridRequest(options), parseNear(String(options.near ?? 'queen'))];
  const side = size && ('metres' in size ? size.metres : size.degrees * METRES_PER_DEGREE);
  const area = options.hex === undefined ? side && side ** 2 : hexagonArea(options.hex);
  const places =
    near.kind === 'within' && area && placesAsked(options) !== 'zones' ? (Math.PI * near.metres ** 2) / area : 0;
  if (places > LIMITS.neighbours)
    throw new UsageError(
      `That radius spans about ${formatCount(Number(places.toPrecision(2)))} places, and the limit is ${formatCount(LIMITS.neighbours)}. Use a shorter one${mention('near')} or larger places${mention(options.hex === undefined ? 'cell' : 'hex')}.`,
    );
}

/** Throws for options that are invalid, alone or together. It runs before any file is read. */
export function checkOptions(options: Options): void {
  for (const [key, { type }] of optionsIn(Object.keys(GROUPS) as Group[])) {
    const value = options[key];
    // To a distance join, `with` names a file. The report checks its own when it reads the sections.
    if (value === undefined || key === 'with') continue;
    if (!type.fits(value))
      throw new UsageError(
        `${key} must be ${type.expected}, not ${Array.isArray(value) ? 'the list ' : ''}"${excerpt(String(value), 40)}".`,
      );
    if (type.argument !== null) for (const one of type.isList ? [value].flat() : [value]) parseOption(key, String(one));
  }
  const [forSpark] = Object.keys(pickOptions({ ...options, engine: undefined }, ['engine']));
  if (forSpark && options.engine !== 'spark')
    throw new UsageError(`The option ${forSpark} is for Spark. Choose that engine${mention('engine=spark')}.`);
  if (options.count === 'rows' && options.incident !== undefined)
    throw new UsageError(
      `A case number is for counting incidents, not rows. Leave one out${mention('count', 'incident')}.`,
    );
  if (options.engine === 'spark' && asksForIncidents(options))
    throw new UsageError(
      `Spark counts rows, not incidents. Count rows${mention('count=rows')}, or use the local engine${mention('engine')}.`,
    );
  if (options.dayStart && options.weekdays === undefined)
    throw new UsageError(
      `The start of the day applies only to the filter on weekdays. Choose some${mention('weekdays')}, or leave it out${mention('dayStart')}. In a group of a comparison, write weekdays:fri,sat@${options.dayStart}.`,
    );
  const groupings = (['a', 'since', 'last'] as const).filter(
    (key) => options[key]?.length || (key === 'a' && options.b?.length),
  );
  if (groupings.length > 1)
    throw new UsageError(`These each say which events to compare. Give only one${mention(...groupings)}.`);
  if (options.compareBy !== undefined && options.around?.length)
    throw new UsageError(
      `A table has lines for circles or for other places, not both. Leave one out${mention('compareBy', 'around')}.`,
    );
  refuseVastBlocks(options);
  presetFor(options, null);
}
