import type { PageQuery } from '../../session/types.ts';
import { session, task } from './session.ts';
import { get, type QueryForm, set } from './store.ts';

function requestOf({ kind, rectangle, point, within, left, right }: QueryForm): PageQuery {
  if (kind === 'range') return { kind, rectangle };
  if (kind === 'distance') return { kind, point, within };
  return kind === 'rangeJoin' ? { kind } : { kind, sides: [left, right], within };
}

export function editQuery(change: Partial<QueryForm>): void {
  set(({ queryForm }) => ({ queryForm: { ...queryForm, ...change }, matches: null }));
}

export async function runQuery(): Promise<void> {
  const { queryForm, results } = get();
  const request = requestOf(queryForm);
  set({ errors: [], matches: null });
  const found = await task('Running the query', session.query(request));
  const isStillAsked = get().queryForm === queryForm && get().results.data?.id === results.data?.id;
  if (found && isStillAsked) set({ matches: { ...found, request } });
}
