// Lists the rows or pairs that a query matches, as a stream of CSV, so that no list of matches is held.

import type { Distance } from '../../base/distance.ts';
import type { Zone } from '../../base/shapes/zone.ts';
import type { PointRow, RowFilter } from '../../events/batch.ts';
import { type Shape, shapeTest } from '../../events/select/shape.ts';
import { ZoneIndex } from '../../grid/zones/zone-index.ts';
import { csvLines, inGroups } from '../../output/csv.ts';
import { chosenRows } from '../../sources/chosen-rows.ts';
import type { Events } from '../../sources/source.ts';
import { cellsOf, separatorOf } from '../regions/row-table.ts';
import type { Points } from './collect-fold.ts';
import { NeighbourIndex } from './distance-join.ts';

interface Listing {
  wanted: RowFilter;
  /** Columns to put before the row's own. `prefixes` gives their values, and the row is written once for each. */
  columns: string[];
  prefixes: (row: PointRow) => string[][];
}

/** Rows keep their file's columns and separator, so they can be read again. The files must have been read once. */
async function* listRows({ open, files, conditions }: Events, listing: Listing): AsyncGenerator<string> {
  let lastHeader = '';
  for (const { layout, slots } of files) {
    const { format } = layout;
    if (layout.place.kind === 'zoneId') continue;
    const separator = separatorOf(layout);
    const isNamed = format.kind !== 'text' || format.hasHeader;
    const header = isNamed ? csvLines([[...listing.columns, ...layout.columns]], separator) : '';
    if (header !== lastHeader) yield header;
    lastHeader = header;
    for (const { part } of slots) {
      for await (const rows of chosenRows(open, part, listing.wanted, conditions)) {
        for (const group of inGroups(rows, 500)) {
          const lines = group.flatMap((row) => {
            const cells = cellsOf(row.text, separator);
            return listing.prefixes(row).map((prefix) => [...prefix, ...cells]);
          });
          yield csvLines(lines, separator);
        }
        // Yield even when nothing matched, so that the consumer can check for cancellation.
        yield '';
      }
    }
  }
}

export function rowsInShape(events: Events, shape: Shape): AsyncGenerator<string> {
  return listRows(events, { wanted: shapeTest(shape), columns: [], prefixes: () => [[]] });
}

/** A line for each zone and point in it: the zone, then the point's row. */
export function rowsInZones(events: Events, zones: Zone[]): AsyncGenerator<string> {
  const index = new ZoneIndex(zones);
  const namesAt = (x: number, y: number) => {
    const names: string[][] = [];
    index.forEachZone(x, y, (zone) => names.push([zones[zone].name]));
    return names.reverse();
  };
  return listRows(events, {
    wanted: (x, y) => namesAt(x, y).length > 0,
    columns: ['zone'],
    prefixes: ({ x, y }) => namesAt(x, y),
  });
}

export function* pairsWithin(left: Points, right: Points, distance: Distance): Generator<string> {
  yield 'x1,y1,x2,y2\n';
  for (const group of inGroups(new NeighbourIndex(right, distance).pairs(left))) yield `${group.join('\n')}\n`;
}
