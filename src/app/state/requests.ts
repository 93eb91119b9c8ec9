// Asks the worker for the result of the view that is open, and for no other.
import type { AnalysisName } from '../../engine/analyses/index.ts';
import { shownView } from './derived.ts';
import { select } from './navigate.ts';
import { report, session, unlessCrashed } from './session.ts';
import { get, type Request, type State, set, watch } from './store.ts';

function wantedBy(state: State): AnalysisName | null {
  const view = shownView(state);
  return view && view.analysis !== 'check' && view.wantsResult?.(state) ? view.analysis : null;
}

function setRequest(name: AnalysisName, request: Request | undefined): void {
  set(({ requests }) => ({ requests: { ...requests, [name]: request }, progress: null }));
}

type Rows = { rows?: { id: number; name: string }[] };

function show(name: AnalysisName, view: unknown): void {
  const { found, selection } = get();
  const rows = (view as Rows | null)?.rows;
  const nameOf = (all: Rows['rows']) => all?.find(({ id }) => id === selection?.id)?.name;
  // A line's id may be its rank, which in a new result belongs to another place.
  if (selection?.kind === name && (nameOf(rows) === undefined || nameOf(rows) !== nameOf((found[name] as Rows)?.rows)))
    select(null);
  set({ found: { ...found, [name]: view ?? undefined } });
  const bounds = !found[name] && get().destination?.mode !== 'restore' && shownView(get())?.frame?.(get());
  if (bounds) set({ destination: { bounds, mode: 'fit' } });
}

async function ask(name: AnalysisName, key: string): Promise<void> {
  const request: Request = { key, status: 'working' };
  setRequest(name, request);
  const answer = await unlessCrashed(session.result(name)).catch((error) => void report(error));
  if (get().requests[name] !== request) return;
  if (answer) show(name, answer.value);
  // Null means that other work overtook it, so it is asked for again. After a fault, that is left to the user.
  setRequest(
    name,
    answer === null ? undefined : { key, status: answer ? 'done' : 'stopped', problem: answer?.problem },
  );
}

/** The analysis whose result is on its way. */
export const awaited = ({ requests }: State) =>
  (Object.keys(requests) as AnalysisName[]).find((name) => requests[name]?.status === 'working');

export function stopRequest(): void {
  const name = awaited(get());
  if (!name) return;
  setRequest(name, { key: get().requests[name]?.key ?? '', status: 'stopped' });
  session.overtake().catch(report);
}

export const askAgain = (name: AnalysisName) => setRequest(name, undefined);

/** Whether a result on screen is that of the present files and settings. */
export function isCurrent({ status, requests, results }: State, name: AnalysisName): boolean {
  return status === 'idle' && requests[name]?.status === 'done' && requests[name].key === results.offers[name]?.key;
}

function keepUp(state: State): void {
  if (state.status !== 'idle') return;
  const wanted = wantedBy(state);
  for (const name of Object.keys(state.requests) as AnalysisName[]) {
    const request = get().requests[name];
    if (!request || name === wanted || (request.status === 'done' && isCurrent(state, name))) continue;
    if (request.status === 'working' && state.tasks.length === 0) session.overtake().catch(report);
    setRequest(name, undefined);
    show(name, null);
  }
  const key = wanted && state.results.offers[wanted]?.key;
  if (wanted && key && get().requests[wanted]?.key !== key) ask(wanted, key);
}

export function startRequesting(): void {
  watch((state) => {
    const wanted = wantedBy(state);
    return [state.status, state.results, wanted, wanted && state.requests[wanted] === undefined];
  }, keepUp);
}
