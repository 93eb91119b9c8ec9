import { Search } from 'lucide-react';
import { useState } from 'react';
import { formatCount } from '../../../engine/base/words.ts';
import { folded } from '../../../engine/events/select/values.ts';
import type { ChoiceFacts } from '../../../session/types.ts';
import { conditionsIn, onColumn, openColumn, tells } from '../../state/choices.ts';
import { type Target, useStore } from '../../state/store.ts';
import { Frame } from '../detail/Frame.tsx';
import { ColumnCard } from './ColumnCard.tsx';
import { PeriodCard, WeekCards } from './TimeCards.tsx';

const TITLES = { filters: 'Filters', a: 'Group A', b: 'Group B' };
const MOST_OFFERED = 12;

function Columns({ columns }: Pick<ChoiceFacts, 'columns'>) {
  const [search, setSearch] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const open = useStore((state) => state.openColumns);
  const found = columns.filter(({ name }) => folded(name).includes(folded(search)));
  // Fewer columns are offered once one is open, to leave room for its card.
  const most = showsAll ? Infinity : open.length > 0 ? MOST_OFFERED / 2 : MOST_OFFERED;
  const shown = found.length > most + 1 ? found.filter(({ name }, at) => at < most || open.includes(name)) : found;
  return (
    <>
      {showsAll && columns.length > 2 * MOST_OFFERED && (
        <label className="search">
          <Search />
          <input
            type="search"
            aria-label="Search the columns"
            placeholder="Search the columns"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </label>
      )}
      <fieldset className="columns" aria-label="Columns">
        {shown.map(({ name, example }) => (
          <button
            key={name}
            type="button"
            className="small"
            title={example && `Such as ${example}`}
            aria-pressed={open.includes(name)}
            onClick={() => {
              setShowsAll(false);
              setSearch('');
              openColumn(name);
            }}
          >
            <bdi>{name}</bdi>
          </button>
        ))}
        {(showsAll || shown.length < found.length) && (
          <button type="button" className="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Fewer' : `${formatCount(found.length - shown.length)} more`}
          </button>
        )}
      </fieldset>
    </>
  );
}

/** Edits the filters, or a group of the comparison. Each chart counts the events that the other filters leave. */
export function ChoicePanel({ target, facts }: { target: Target; facts: ChoiceFacts }) {
  const settings = useStore((state) => state.settings);
  const open = useStore((state) => state.openColumns);
  const conditions = conditionsIn(settings, target);
  const title = (
    <>
      {TITLES[target]}{' '}
      {target === 'filters' && facts.chosen !== null && (
        <span className="quiet">
          {formatCount(facts.chosen)} of {formatCount(facts.events)}
        </span>
      )}
    </>
  );
  return (
    <Frame label={TITLES[target]} title={title} isForm>
      <Columns columns={facts.columns} />
      {open.map((column) => (
        <ColumnCard key={column} {...{ target, column }} conditions={onColumn(conditions, column)} />
      ))}
      {tells(facts.precision, 'day') && (
        <WeekCards {...{ target, conditions }} hasHours={tells(facts.precision, 'hour')} />
      )}
      {target !== 'filters' && facts.period && <PeriodCard {...{ target, conditions }} period={facts.period} />}
    </Frame>
  );
}
