import { X } from 'lucide-react';
import { useState } from 'react';
import { type ColumnCondition, isOrdering } from '../../../engine/base/options/conditions.ts';
import { IconButton, Segmented } from '../../parts/buttons.tsx';
import { Note } from '../../parts/Note.tsx';
import { choose, removeTopic, topicOf } from '../../state/choices.ts';
import { session } from '../../state/session.ts';
import type { Target } from '../../state/store.ts';
import { Card } from './Card.tsx';
import { useFacet } from './facet.ts';
import { Histogram } from './Histogram.tsx';
import { ValueList } from './ValueList.tsx';

/** A column with at most this many distinct numbers probably holds codes, so it opens as a list and not as a range. */
const MOST_CODES = 12;

export function ColumnCard({
  target,
  column,
  conditions,
}: {
  target: Target;
  column: string;
  conditions: ColumnCondition[];
}) {
  const [search, setSearch] = useState('');
  const [wantsRange, setWantsRange] = useState(conditions.length > 0 ? isOrdering(conditions[0].operator) : null);
  const { value: facet, problem } = useFacet(
    () => session.columnFacet(column, search),
    (filter) => topicOf(filter) !== `:${column}`,
    search,
  );
  // This is decided only once, so that a range does not turn into a list when other filters leave fewer values.
  if (facet && wantsRange === null) setWantsRange(facet.values.length > MOST_CODES);
  const [limits, values] = [true, false].map((side) => conditions.filter((one) => isOrdering(one.operator) === side));
  const change = (wanted: ColumnCondition[]) => choose(target, `:${column}`, wanted);
  const actions = (
    <>
      {facet?.histogram && (
        <Segmented
          label="Choose by"
          options={[
            [true, 'Range'],
            [false, 'Values'],
          ]}
          value={wantsRange === true}
          onChange={(isRange: boolean) => setWantsRange(isRange)}
        />
      )}
      <IconButton label={`Drop ${column}`} icon={X} onClick={() => removeTopic(target, `:${column}`)} />
    </>
  );
  return (
    <Card title={column} actions={actions}>
      {problem ? (
        <Note text={problem} isWarning />
      ) : !facet ? (
        <p className="quiet">Reading its values…</p>
      ) : facet.histogram && wantsRange ? (
        <Histogram
          {...{ column, limits }}
          histogram={facet.histogram}
          onChange={(own) => change([...values, ...own])}
        />
      ) : (
        <ValueList
          {...{ column, facet, search }}
          conditions={values}
          onSearch={setSearch}
          onChange={(own) => change([...own, ...limits])}
        />
      )}
    </Card>
  );
}
