// The kinds of value that an option can have.
import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';

export interface ValueType<Value> {
  /** What stands for the value in the command's help. Null for a switch. */
  argument: string | null;
  /** Parses the text of a flag, a link or a field. Throws if it is invalid. */
  parse(text: string): Value;
  /** `fits` checks a value that a program passes to the library, and `expected` describes it in the error. */
  expected: string;
  fits(value: unknown): boolean;
  /** Maps each allowed value to its label in the page. */
  choices?: Readonly<Record<string, string>>;
  /** The value is a list, and `parse` gives a list of one: the flag, or the link's key, is repeated. */
  isList?: boolean;
}

/** A string option. `check` validates the text, which is then kept as it was typed. */
export function text(argument: string, check?: (text: string) => unknown): ValueType<string> {
  const parse = (typed: string) => {
    check?.(typed);
    return typed;
  };
  return { argument, parse, expected: 'a string', fits: (value) => typeof value === 'string' };
}

export function wholeNumber(argument: string, parse: (text: string) => number): ValueType<number> {
  return { argument, parse, expected: 'a whole number', fits: Number.isInteger };
}

export function listOf(item: ValueType<string>): ValueType<readonly string[]> {
  const fits = (value: unknown) => Array.isArray(value) && value.every(item.fits);
  return { ...item, parse: (typed) => [item.parse(typed)], expected: 'a list of strings', fits, isList: true };
}

export function orNumber<Value>(type: Pick<ValueType<Value>, 'argument' | 'parse'>): ValueType<Value | number> {
  const fits = (value: unknown) => typeof value === 'string' || typeof value === 'number';
  return { ...type, expected: 'a number or a string', fits };
}

export function choice<Value extends string>(argument: string, choices: Record<Value, string>): ValueType<Value> {
  const expected = `one of ${Object.keys(choices).join(', ')}`;
  const fits = (value: unknown): value is Value => typeof value === 'string' && Object.hasOwn(choices, value);
  const parse = (typed: string) => {
    if (fits(typed)) return typed;
    throw new UsageError(`"${excerpt(typed, 40)}" is not ${expected}.`);
  };
  return { argument, parse, expected, fits, choices };
}

export const SWITCH: ValueType<boolean> = {
  argument: null,
  parse: (typed) => choice('', { '0': 'off', '1': 'on' }).parse(typed) === '1',
  expected: 'true or false',
  fits: (value) => typeof value === 'boolean',
};
