import type { FileView } from '../../../session/types.ts';

export function Preview({
  preview: { columns, rows },
  used,
}: {
  preview: NonNullable<FileView['preview']>;
  used: FileView['used'];
}) {
  const roleOf = (column: number) => {
    if (column === used.lon) return used.lon === used.lat ? 'place' : 'longitude';
    if (column === used.lat) return 'latitude';
    return column === used.zoneId ? 'zone id' : used.time.includes(column) ? 'time' : null;
  };
  // The columns in use come first, so that a wide file needs no scrolling to check them.
  const order = [...columns.keys()].sort((a, b) => Number(roleOf(b) !== null) - Number(roleOf(a) !== null));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div className="table-box preview" tabIndex={0} data-scrolls>
      <table aria-label="First rows">
        <thead>
          <tr>
            {order.map((column) => (
              <th key={column} scope="col">
                {columns[column] || `column ${column}`}{' '}
                {roleOf(column) && <span className="tag">{roleOf(column)}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.keys()].map((row) => (
            <tr key={row}>
              {order.map((column) => (
                <td key={column} className={roleOf(column) ? undefined : 'quiet'}>
                  {rows[row][column]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
