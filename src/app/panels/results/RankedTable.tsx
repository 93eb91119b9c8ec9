import { memo, type ReactNode, useDeferredValue, useEffect, useRef, useState } from 'react';
import { formatCount } from '../../../engine/base/words.ts';

const PAGE = 50;

export type Column<Item> = {
  name: string;
  className?: string;
  cell(item: Item): ReactNode;
  title?(item: Item): string;
};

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
}

type RowProps = Pick<Props<unknown>, 'columns' | 'onChoose' | 'items'> & {
  at: number;
  isSelected: boolean;
  isTabStop: boolean;
};

const Row = memo(function Row({ items, at, isSelected, isTabStop, columns, onChoose }: RowProps) {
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
});

/** The table is one tab stop, and the up and down keys move between its rows. */
export function RankedTable<Item>({ label, list, items, selected, columns, onChoose }: Props<Item>) {
  const { length } = items;
  const [wanted, setWanted] = useState(PAGE);
  const shown = Math.min(length, Math.max(wanted, Math.ceil((selected + 1) / PAGE) * PAGE));
  // The rows are rendered in a later task, so that showing the first results does not block the page for long.
  const hasRows = useDeferredValue(true, false);
  return (
    <div className="table-box" data-list={list}>
      <table aria-label={label}>
        <thead>
          <tr>
            {[{ name: '#', className: 'rank' }, ...columns].map(({ name, className }) => (
              <th key={name} scope="col" className={className?.startsWith('name') ? undefined : className}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...Array(hasRows ? shown : 0).keys()].map((at) => (
            <Row
              key={at}
              {...{ items, at, columns, onChoose }}
              isSelected={at === selected}
              isTabStop={at === Math.max(0, selected)}
            />
          ))}
        </tbody>
      </table>
      {shown < length && (
        <button type="button" className="plain more" onClick={() => setWanted(shown + 5 * PAGE)}>
          Show more ({formatCount(length - shown)} left)
        </button>
      )}
    </div>
  );
}
