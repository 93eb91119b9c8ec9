// A message carries the options that would fix it. The page answers by opening their control.
import { mentionedIn } from '../../engine/base/options/mention.ts';
import { OPTIONS } from '../../engine/base/options/table.ts';
import { choicePanel } from './choices.ts';
import { get, type State, set } from './store.ts';

function whereToChange(message: string): Partial<State> | null {
  const [key] = mentionedIn(message);
  if (key === 'where' || key === 'hours' || key === 'weekdays' || key === 'dayStart') return choicePanel('filters');
  if (key === 'a' || key === 'b') return choicePanel(key);
  if (key === 'places' || key === 'hex' || key === 'value' || key === 'per')
    return get().results.zoneNumbers ? {} : { areSettingsOpen: true };
  const group = key && OPTIONS[key].group;
  // These are in sight with the result that mentions them.
  if (group === 'sites' || group === 'change' || group === 'surges' || group === 'comparing') return {};
  if (group !== 'reading' && group !== 'zones') return group ? { areSettingsOpen: true } : null;
  const files = get().files.filter(({ role }) =>
    group === 'zones' ? role === 'zones' || role === 'backdrop' : role === 'points',
  );
  const file = files.find(({ name }) => message.startsWith(`${name}: `)) ?? files.at(0);
  return file ? { panel: { kind: 'file', id: file.id } } : null;
}

export const hasControl = (message: string) => whereToChange(message) !== null;

/** The focus moves only when the user asks, since an error may come while they type elsewhere. */
export function openControl(message: string, takesFocus = false): void {
  set(whereToChange(message) ?? {});
  const [key] = mentionedIn(message);
  if (takesFocus) requestAnimationFrame(() => document.querySelector<HTMLElement>(`[name="${key}"]`)?.focus());
}
