import { useEffect, useRef, useState } from 'react';
import type { Condition } from '../../../engine/base/options/conditions.ts';
import { COUNTING_VALUES } from '../../state/analysis.ts';
import { conditionsIn } from '../../state/choices.ts';
import { newestOnly } from '../../state/newest.ts';
import { task } from '../../state/session.ts';
import { get, useStore } from '../../state/store.ts';

type Answer<Value> = { value: Value | null; problem: string | null };

/**
 * Fetches a card's counts from the worker whenever the data, `search`, or a filter that `heeds` accepts changes.
 * The old counts stay on screen meanwhile. If an analysis interrupts the counting, it starts again afterwards.
 */
export function useFacet<Value>(
  load: () => Promise<Answer<Value>>,
  heeds: (filter: Condition) => boolean,
  search = '',
): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({ value: null, problem: null });
  const results = useStore((state) => (state.status === 'idle' ? state.results : null));
  const latest = useRef({ load, heeds, search });
  latest.current = { load, heeds, search };
  const [fetch] = useState(() => {
    let answered = '';
    return newestOnly(async () => {
      const [{ status, settings, results }, { load, heeds, search }] = [get(), latest.current];
      const filters = conditionsIn(settings, 'filters').filter(heeds);
      const question = JSON.stringify([results.data?.id, results.data?.choice?.events, filters, search]);
      const fresh = status === 'idle' && question !== answered && (await task(COUNTING_VALUES, load()));
      if (!fresh || !(fresh.value || fresh.problem)) return;
      answered = fresh.value ? question : '';
      setAnswer(fresh);
    });
  });
  useEffect(() => void (results && fetch()), [results, search, fetch]);
  return answer;
}
