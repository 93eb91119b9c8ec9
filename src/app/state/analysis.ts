// Asks the worker for results, again whenever the settings change.

import { pickOptions, SETTING_GROUPS, type Settings } from '../../engine/base/options/table.ts';
import { checkOptions, parseOption } from '../../engine/grid/check-options.ts';
import { changesGrid } from '../../engine/grid/plan/request.ts';
import { PRESETS } from '../../engine/grid/presets.ts';
import { VERSIONS } from './link.ts';
import { newestOnly } from './newest.ts';
import { awaited, stopRequest } from './requests.ts';
import { report, session, unlessCrashed } from './session.ts';
import { showResults } from './show-results.ts';
import { get, set } from './store.ts';

let intakes = 0;

const analyse = newestOnly(async (isStale) => {
  if (get().status !== 'working') return;
  try {
    const { settings, version, openColumns } = get();
    const results = await unlessCrashed(session.analyse(settings, VERSIONS[version].defaults, openColumns));
    if (!results || isStale()) return;
    showResults(results);
    // Files that are still being opened will ask again.
    if (intakes === 0) set({ status: 'idle', progress: null });
  } catch (error) {
    report(error);
    if (!isStale()) set({ status: 'cancelled', progress: null, provisional: null });
  }
});

export function refresh(): void {
  set({ status: 'working' });
  analyse();
}

/** The label of the task that fills the filters' charts. It starts again by itself, so it may be stopped. */
export const COUNTING_VALUES = 'Counting values';

/** Asks again, without waiting for an answer that nobody wants now. A download or a query is left to finish. */
export function overtake(): void {
  const { status, tasks } = get();
  const isBusy = status === 'working' || tasks.length > 0 || awaited(get());
  if (isBusy && tasks.every((label) => label === COUNTING_VALUES)) session.overtake().catch(report);
  refresh();
}

/** Holds the status at `working` while files are opened, then asks for the results. */
export async function whileTakingIn(work: () => Promise<void>): Promise<void> {
  intakes++;
  set({ status: 'working', errors: [], notices: [], isPlaying: false });
  await work().catch(report);
  intakes--;
  if (get().status === 'cancelled') await session.cancel();
  refresh();
}

export async function cancel(): Promise<void> {
  const wasAnalysing = get().status === 'working';
  if (wasAnalysing) set({ status: 'cancelled', progress: null, provisional: null });
  else if (awaited(get())) return stopRequest();
  const hasPaused = await session.cancel();
  if (wasAnalysing && hasPaused) refresh();
}

/** Throws, and changes nothing, if the settings make no sense. */
export function replaceSettings(wanted: Settings): void {
  const settings = pickOptions(wanted, SETTING_GROUPS);
  if (settings.preset && PRESETS[settings.preset].grid && changesGrid(settings)) delete settings.preset;
  checkOptions(settings);
  set({ settings, errors: [] });
  overtake();
}

export function changeSettings(change: Settings): void {
  replaceSettings({ ...get().settings, ...change });
}

/** Changes one setting to what was typed into its field. */
export const typed = (key: keyof Settings) => (text: string | undefined) =>
  changeSettings(text === undefined ? { [key]: undefined } : parseOption(key, text));

/** The user's question, which a preset or a reset leaves alone. */
export function choicesIn(settings: Settings): Settings {
  const { dropoffs, ...choices } = pickOptions(settings, ['events', 'comparing', 'change', 'sites', 'surges']);
  return choices;
}
