// Embeds option names in errors and notes, so that the command, library and page can each word them their own way. They
// are stored in the text, since that is all that is left of an error once it has crossed from a worker.
import { OPTIONS, type Option, type OptionKey } from './table.ts';

/** An option, perhaps with the value to give it. */
export type Mention = OptionKey | `${OptionKey}=${string}`;

/** The delimiters are control characters, which `excerpt` removes from users' text. */
const [OPEN, CLOSE] = ['\x01', '\x02'];
const MENTIONS = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`, 'g');

/** Marks options in a message. Put it directly after a word, in a sentence that also reads well without it. */
export function mention(...options: (Mention | 'zones' | 'answer')[]): string {
  return OPEN + options.join(' ') + CLOSE;
}

export function mentionedIn(message: string): OptionKey[] {
  const keys = [...message.matchAll(MENTIONS)].flatMap(([, all]) => all.split(' ').map((one) => one.split('=')[0]));
  return [...new Set(keys)].filter((key): key is OptionKey => Object.hasOwn(OPTIONS, key));
}

/** Replaces each mention with its options in brackets, as `spell` writes them. With no `spell`, removes it. */
export function worded(message: string, spell?: (key: string, value?: string) => string): string {
  return message.replace(MENTIONS, (_, all: string) => {
    const spelled = all.split(' ').map((one) => spell?.(...(one.split('=') as [string, string?])));
    return spell ? ` (${spelled.join(', ')})` : '';
  });
}

export const longFlagOf = (key: string) => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** An option's name in its own command. */
export const shortNameOf = (key: string) => (OPTIONS[key as OptionKey] as Option | undefined)?.alias ?? key;

export function flagOf(key: string, value?: string): string {
  return `${longFlagOf(shortNameOf(key))}${value === undefined ? '' : ` ${value}`}`;
}

/** Turns `(--flag value)` back into a mention, for notes that were saved in the command line's wording. */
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
