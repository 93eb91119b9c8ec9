import { Search } from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';
import { type ColumnCondition, isContaining, isNegated } from '../../../engine/base/options/conditions.ts';
import { excerpt, formatCount } from '../../../engine/base/words.ts';
import { folded } from '../../../engine/events/select/values.ts';
import type { ColumnFacet } from '../../../engine/sources/facets.ts';
import { Segmented } from '../../parts/buttons.tsx';

interface Props {
  column: string;
  facet: ColumnFacet;
  /** The column's conditions that use `=`, `!=`, `~` or `!~`. */
  conditions: ColumnCondition[];
  search: string;
  onSearch(search: string): void;
  onChange(conditions: ColumnCondition[]): void;
}

const describePart = ({ operator, values }: ColumnCondition) =>
  `${isNegated(operator) ? 'Leave out' : 'Keep'} all that contain “${excerpt(values[0], 30)}”`;

export function ValueList({ column, facet, conditions, search, onSearch, onChange }: Props) {
  const [wanted, setWanted] = useState<'=' | '!='>('=');
  const parts = conditions.filter((one) => isContaining(one.operator));
  const wholes = conditions.filter((one) => !isContaining(one.operator));
  const operator = wholes.at(0)?.operator ?? wanted;
  const ticked = wholes.flatMap((one) => (one.operator === operator ? one.values : []));
  const isTicked = (text: string) => ticked.some((one) => folded(one) === folded(text));
  const change = (values: string[], to = operator) =>
    onChange([
      ...values.map((value): ColumnCondition => ({ kind: 'column', column, operator: to, values: [value] })),
      ...parts,
    ]);
  const sought: ColumnCondition = {
    kind: 'column',
    column,
    operator: isNegated(operator) ? '!~' : '~',
    values: [search.trim()],
  };
  const isOffered = folded(search) !== '' && !parts.some(({ values }) => folded(values[0]) === folded(search));
  // A ticked value is always listed so that it can be unticked, even if it is rare or other filters leave none of it.
  const listed = new Set(facet.values.map(({ text }) => folded(text)));
  const unlisted = search === '' ? ticked.filter((text) => !listed.has(folded(text))) : [];
  const rows = [...unlisted.map((text) => ({ text, count: facet.hasMore ? null : 0 })), ...facet.values];
  const most = facet.values.at(0)?.count ?? 1;
  return (
    <>
      <div className="row">
        <label className="search">
          <Search />
          <input
            type="search"
            aria-label={`Search ${column}`}
            placeholder="Search"
            value={search}
            onChange={({ target }) => onSearch(target.value)}
          />
        </label>
        <Segmented
          label="Ticked values"
          options={[
            ['=', 'Include'],
            ['!=', 'Exclude'],
          ]}
          value={operator}
          onChange={(to) => {
            setWanted(to === '!=' ? to : '=');
            if (ticked.length > 0) change(ticked, to);
          }}
        />
      </div>
      {isOffered && (
        <button type="button" className="link" onClick={() => onChange([...conditions, sought])}>
          {describePart(sought)}
        </button>
      )}
      {parts.map((part) => (
        <label key={describePart(part)} className="check">
          <input type="checkbox" checked onChange={() => onChange(conditions.filter((one) => one !== part))} />
          {describePart(part)}
        </label>
      ))}
      <ul className="values" data-excludes={operator === '!='} onKeyDown={walk}>
        {rows.map(({ text, count }, at) => (
          <li key={text}>
            <label className="check" title={excerpt(text)}>
              <i style={{ width: `${(100 * (count ?? 0)) / most}%` }} />
              <input
                type="checkbox"
                checked={isTicked(text)}
                tabIndex={at === 0 ? 0 : -1}
                onChange={() =>
                  change(isTicked(text) ? ticked.filter((one) => folded(one) !== folded(text)) : [...ticked, text])
                }
              />
              <bdi>{text === '' ? <em>empty</em> : excerpt(text)}</bdi>{' '}
              <span className="number quiet">{count !== null && formatCount(count)}</span>
            </label>
          </li>
        ))}
      </ul>
      {rows.length === 0 && (
        <p className="quiet">{search ? 'No value holds that.' : 'The other filters leave no event.'}</p>
      )}
      {facet.hasMore && <p className="quiet">Only the commonest are listed. Search to find others.</p>}
    </>
  );
}

/** The list is one tab stop, so the up and down keys move the focus within it. */
function walk(event: KeyboardEvent): void {
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!by) return;
  event.preventDefault();
  const boxes = [...event.currentTarget.querySelectorAll('input')];
  boxes[boxes.indexOf(event.target as HTMLInputElement) + by]?.focus();
}
