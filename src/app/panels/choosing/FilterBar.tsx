import { ListFilter } from 'lucide-react';
import { filtersOf } from '../../../engine/base/options/conditions.ts';
import { formatCount, plural } from '../../../engine/base/words.ts';
import { Note } from '../../parts/Note.tsx';
import { openChoices } from '../../state/choices.ts';
import { useStore } from '../../state/store.ts';
import { Chips } from './Chips.tsx';

export function FilterBar() {
  const data = useStore((state) => state.results.data);
  const hasFilters = useStore((state) => filtersOf(state.settings) !== null);
  const isOpen = useStore(({ panel }) => panel?.kind === 'choice' && panel.target === 'filters');
  const choice = data?.choice;
  if (!choice && !hasFilters)
    return data?.filters && <Note text={`These counts hold only the events with ${data.filters}.`} />;
  return (
    <div className="filter-bar" data-choices>
      {choice && (
        <div className="row spread">
          <p aria-live="polite">
            {choice.chosen === null ? (
              <span className="quiet">{hasFilters ? '' : `All ${plural(choice.events, 'event')}`}</span>
            ) : (
              <>
                <strong>{formatCount(choice.chosen)}</strong> of {plural(choice.events, 'event')}
              </>
            )}
          </p>
          <button
            type="button"
            className="small"
            aria-expanded={isOpen}
            data-opens
            onClick={() => openChoices('filters')}
          >
            <ListFilter /> Add filter
          </button>
        </div>
      )}
      <Chips target="filters" label="Filters in force" />
      {choice?.chosen !== 0 && choice?.notes.map((text) => <Note key={text} text={text} isWarning />)}
    </div>
  );
}
