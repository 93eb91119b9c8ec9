import { useEffect, useRef, useState } from 'react';
import { COUNTING_VALUES } from '../../state/analysis.ts';
import { newestOnly } from '../../state/newest.ts';
import { task } from '../../state/session.ts';
import { get, useStore } from '../../state/store.ts';

type Answer<Value> = { value: Value | null; problem: string | null };

/** Counts from the worker, fetched again after each analysis and when `search` changes. The last ones stay meanwhile. */
export function useFacet<Value>(load: () => Promise<Answer<Value>>, search = ''): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({ value: null, problem: null });
  const results = useStore((state) => (state.status === 'idle' ? state.results : null));
  const latest = useRef(load);
  latest.current = load;
  const [fetch] = useState(() =>
    newestOnly(async () => {
      const fresh = get().status === 'idle' && (await task(COUNTING_VALUES, latest.current()));
      if (fresh && (fresh.value || fresh.problem)) setAnswer(fresh);
    }),
  );
  useEffect(() => void (results && fetch()), [results, search, fetch]);
  return answer;
}
