import {
  type KeyboardEvent,
  memo,
  type ReactNode,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { formatCount } from '../../../engine/base/words.ts';
import { walked } from '../../state/navigate.ts';
import { arrange, type Value } from './arrange.ts';

const PAGE = 50;
/** A shorter table is taken in at a glance, so its search would only take room. */
const LEAST_SEARCHED = 8;

export type Column<Item> = {
  name: string;
  className?: string;
  cell(item: Item): ReactNode;
  title?(item: Item): string;
  /** What the column is sorted and searched by. */
  value: Value<Item>;
};

/** For a table of sentences, which has no headings to click: further numbers to sort by. */
export type Orders<Item> = Record<string, Value<Item>>;

interface Props<Item> {
  label: string;
  /** The name of the view whose `walk` handles the arrow keys in this table. */
  list: string;
  items: Item[];
  /** The index of the selected item, or -1. */
  selected: number;
  /** `columns` and `onChoose` must keep their identity between renders, or every row is drawn again. */
  columns: Column<Item>[];
  onChoose(item: Item): void;
  orders?: Orders<Item>;
}

type RowProps<Item> = Pick<Props<Item>, 'columns' | 'onChoose' | 'items'> & {
  at: number;
  isSelected: boolean;
  isTabStop: boolean;
};

function PlainRow<Item>({ items, at, isSelected, isTabStop, columns, onChoose }: RowProps<Item>) {
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    const box = row.current?.closest('.table-box');
    if (!isSelected || !row.current || !box) return;
    // Only the table's own box scrolls: on a phone the page must stay on the map.
    const { offsetTop, offsetHeight } = row.current;
    box.scrollTop = Math.min(
      offsetTop - offsetHeight,
      Math.max(box.scrollTop, offsetTop + offsetHeight - box.clientHeight),
    );
    if (box.contains(document.activeElement)) row.current.querySelector('button')?.focus({ preventScroll: true });
  }, [isSelected]);
  return (
    <tr ref={row} aria-current={isSelected || undefined} onClick={() => onChoose(items[at])}>
      <td className="rank">
        <button type="button" className="plain" tabIndex={isTabStop ? 0 : -1} aria-label={`Rank ${at + 1}`}>
          {at + 1}
        </button>
      </td>
      {columns.map(({ name, className, cell, title }) => (
        <td key={name} className={className} title={title?.(items[at])}>
          {cell(items[at])}
        </td>
      ))}
    </tr>
  );
}

const Row = memo(PlainRow) as typeof PlainRow;

/** The rows are one tab stop, and the up and down keys move between them. */
export function RankedTable<Item>({ label, list, items, selected, columns, onChoose, orders }: Props<Item>) {
  const [wanted, setWanted] = useState(PAGE);
  const [search, setSearch] = useState('');
  const [sort, setSort] = useState<{ name: string; isReversed: boolean } | null>(null);
  const values = useMemo(
    () => ({ ...Object.fromEntries(columns.map(({ name, value }) => [name, value])), ...orders }),
    [columns, orders],
  );
  const lines = useMemo(() => {
    const order = sort && values[sort.name] && { by: values[sort.name], isReversed: sort.isReversed };
    return arrange(
      items,
      columns.map(({ value }) => value),
      search,
      order ?? null,
    );
  }, [items, columns, values, search, sort]);
  const [{ length }, position] = [lines, lines.indexOf(selected)];
  const shown = Math.min(length, Math.max(wanted, Math.ceil((position + 1) / PAGE) * PAGE));
  // The rows are rendered in a later task, so that showing the first results does not block the page for long.
  const hasRows = useDeferredValue(true, false);
  // A view walks by rank, so a table in another order walks for itself.
  const onKeyDown = (event: KeyboardEvent) => {
    if ((!sort && !search) || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.stopPropagation();
    event.preventDefault();
    const next = walked(lines, position, event.key === 'ArrowUp' ? -1 : 1);
    if (next !== undefined) onChoose(items[next]);
  };
  const heading = ({ name, className }: Column<Item>) => {
    const own = sort?.name === name ? sort : null;
    const isDescending = (typeof (items.length > 0 && values[name](items[0])) === 'number') !== own?.isReversed;
    return (
      <th
        key={name}
        scope="col"
        className={className?.startsWith('name') ? undefined : className}
        aria-sort={own ? (isDescending ? 'descending' : 'ascending') : undefined}
      >
        {orders ? (
          name
        ) : (
          <button
            type="button"
            className="plain"
            aria-label={`${name}, sort`}
            title="Sort by this. A second click reverses the order, and a third goes back to the rank."
            onClick={() => setSort(own?.isReversed ? null : { name, isReversed: own !== null })}
          >
            {name}
          </button>
        )}
      </th>
    );
  };
  return (
    <>
      {(items.length >= LEAST_SEARCHED || search) && (
        <div className="table-tools row">
          <input
            type="search"
            aria-label={`Search ${label.toLowerCase()}`}
            placeholder={`Search ${formatCount(items.length)} lines`}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          {orders && (
            <select
              aria-label={`Sort ${label.toLowerCase()}`}
              value={sort?.name ?? ''}
              onChange={({ target }) => setSort(target.value ? { name: target.value, isReversed: false } : null)}
            >
              <option value="">By rank</option>
              {Object.keys(values).map((name) => (
                <option key={name} value={name}>
                  By {name[0].toLowerCase() + name.slice(1)}
                </option>
              ))}
            </select>
          )}
        </div>
      )}
      <div className="table-box" data-list={list}>
        <table aria-label={label} onKeyDown={onKeyDown}>
          <thead>
            <tr>
              <th scope="col" className="rank">
                #
              </th>
              {columns.map(heading)}
            </tr>
          </thead>
          <tbody>
            {lines.slice(0, hasRows ? shown : 0).map((at, line) => (
              <Row
                key={at}
                {...{ items, at, columns, onChoose }}
                isSelected={at === selected}
                isTabStop={line === Math.max(0, position)}
              />
            ))}
          </tbody>
        </table>
        {length === 0 && search && <p className="quiet more">No line holds that.</p>}
        {shown < length && (
          <button type="button" className="plain more" onClick={() => setWanted(shown + 5 * PAGE)}>
            Show more ({formatCount(length - shown)} left)
          </button>
        )}
      </div>
    </>
  );
}
