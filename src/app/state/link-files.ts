// The fields of a link that describe its files. `events` or `zones` begins a group, and those after it belong to it.
import { FEEDS } from '../../engine/analyses/analysis.ts';
import { optionsIn, pickOptions } from '../../engine/base/options/table.ts';
import { parseOption } from '../../engine/grid/check-options.ts';
import type { LinkedFiles } from '../../project/linked.ts';

const GROUPS = ['reading', 'zones'] as const;
const ROLES = ['points', 'zones'] as const;

export function fieldsOfFiles({ role, layout, names, more, options, feeds }: LinkedFiles): [string, unknown][] {
  return [
    [role === 'zones' ? 'zones' : 'events', layout],
    ...names.map((name): [string, unknown] => ['file', name]),
    ['more', more || null],
    ['for', role === 'zones' || feeds.length === FEEDS.length ? null : feeds],
    ['holds', options.role],
    ...Object.entries(pickOptions(options, GROUPS)),
  ];
}

export function oneOf<Value extends string>(text: string, allowed: readonly Value[]): Value {
  const value = allowed.find((one) => one === text);
  if (value === undefined) throw new RangeError(text);
  return value;
}

/** Returns false if the field is not about files. */
export function applyFileField(groups: LinkedFiles[], name: string, text: string): boolean {
  const group = groups.at(-1);
  const [option] = optionsIn(GROUPS).find(([key]) => key === name) ?? [];
  const empty = { layout: text, names: [], more: 0, options: {} };
  if (name === 'events') groups.push({ ...empty, role: 'points', feeds: [...FEEDS] });
  else if (name === 'zones') groups.push({ ...empty, role: 'zones', feeds: [] });
  else if (!group) return false;
  else if (name === 'file') group.names.push(text);
  else if (name === 'more' && /^\d+$/.test(text)) group.more = Number(text);
  else if (name === 'for') group.feeds = text.split(',').map((feed) => oneOf(feed, FEEDS));
  else if (name === 'holds') group.options.role = oneOf(text, ROLES);
  else if (option) Object.assign(group.options, parseOption(option, text));
  else return false;
  return true;
}
