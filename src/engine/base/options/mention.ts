// An error or a note carries the options that would fix it, and each face words them its own way.
// They travel inside the text, which is all that is left of an error once it has crossed from a worker.
import { OPTIONS, type OptionKey } from './table.ts';

/** An option, perhaps with the value to give it. */
export type Mention = OptionKey | `${OptionKey}=${string}`;

/** Control characters, which `excerpt` keeps out of users' text. */
const [OPEN, CLOSE] = ['\x01', '\x02'];
const MENTIONS = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`, 'g');

/** Follows a word. The sentence must read well without it. */
export function mention(...options: (Mention | 'zones' | 'answer')[]): string {
  return OPEN + options.join(' ') + CLOSE;
}

export function mentionedIn(message: string): OptionKey[] {
  const keys = [...message.matchAll(MENTIONS)].flatMap(([, all]) => all.split(' ').map((one) => one.split('=')[0]));
  return [...new Set(keys)].filter((key): key is OptionKey => Object.hasOwn(OPTIONS, key));
}

/** Puts each mention in brackets, as `spell` writes it, or with no `spell` leaves it out. */
export function worded(message: string, spell?: (key: string, value?: string) => string): string {
  return message.replace(MENTIONS, (_, all: string) => {
    const spelled = all.split(' ').map((one) => spell?.(...(one.split('=') as [string, string?])));
    return spell ? ` (${spelled.join(', ')})` : '';
  });
}

export function flagOf(key: string, value?: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}${value === undefined ? '' : ` ${value}`}`;
}

/** The way back, for notes that were stored as the command words them. */
export function mentionFlags(note: string): string {
  return note.replace(/ \((--[a-z][^()]*)\)/g, (_, flags: string) => {
    const keyOf = (flag: string) => flag.slice(2).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return (
      OPEN +
      flags
        .split(', ')
        .map((flag) => keyOf(flag).replace(' ', '='))
        .join(' ') +
      CLOSE
    );
  });
}
