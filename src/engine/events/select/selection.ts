// Filters batches between reading and counting: a fold sees only the events that meet all of a selection.

import { BATCH_CAPACITY } from '../../base/limits.ts';
import { type ColumnCondition, type Condition, needsHour, openHoursOf } from '../../base/options/conditions.ts';
import { parseMoment } from '../../base/options/values.ts';
import { DAY, isHourless } from '../../base/time/calendar.ts';
import { hourOfWeek } from '../../base/time/week.ts';
import { type Batch, mapColumns } from '../batch.ts';
import { type Shape, shapeTest } from './shape.ts';
import { keyOfColumn, valueTest } from './values.ts';

/** `none` keeps the events that meet none of its selections, and `some` those that meet any. */
export type Selection = (Shape | Condition | { kind: 'some' | 'none'; of: Selection[] })[];

/** Moves the events that pass to the front of `chosen`, and returns how many they are. */
type Filter = (batch: Batch, chosen: Int32Array, length: number) => number;

/** Keeps the events whose code is marked. It is branchless, since the processor cannot predict which pass. */
function keepMarked(chosen: Int32Array, length: number, marks: Uint8Array, codes: Float64Array): number {
  let kept = 0;
  for (let i = 0; i < length; i++) {
    chosen[kept] = chosen[i];
    kept += marks[codes[chosen[i]] | 0];
  }
  return kept;
}

function columnFilter(condition: ColumnCondition): Filter {
  const [test, key] = [valueTest(condition), keyOfColumn(condition.column)];
  const passes = new Uint8Array(BATCH_CAPACITY + 1);
  return ({ columns }, chosen, length) => {
    const column = columns[key];
    if (!column?.texts) throw new TypeError(`Expected the batch to have the column ${key}`);
    for (let code = 0; code < column.texts.count; code++) passes[code] = test(column.texts, code) ? 1 : 0;
    return keepMarked(chosen, length, passes, column.values);
  };
}

function weekFilter(condition: Condition): Filter {
  const open = Uint8Array.from(openHoursOf([condition]) ?? [], Number);
  const isByDay = !needsHour(condition);
  return ({ time }, chosen, length) => {
    let kept = 0;
    for (let i = 0; i < length; i++) {
      const hour = hourOfWeek(time[chosen[i]]);
      chosen[kept] = chosen[i];
      if (hour >= 0 && (isByDay || !isHourless(time[chosen[i]]))) kept += open[hour | 0];
    }
    return kept;
  };
}

function filterBy(holds: (batch: Batch, event: number) => boolean): Filter {
  return (batch, chosen, length) => {
    let kept = 0;
    for (let i = 0; i < length; i++) if (holds(batch, chosen[i])) chosen[kept++] = chosen[i];
    return kept;
  };
}

function groupFilter(selections: Selection[], wanted: number): Filter {
  const choosers = selections.map(chooser);
  const isMet = new Uint8Array(BATCH_CAPACITY);
  const keep = filterBy((_, event) => isMet[event] === wanted);
  return (batch, chosen, length) => {
    isMet.fill(0);
    for (const choose of choosers) for (const event of choose(batch)) isMet[event] = 1;
    return keep(batch, chosen, length);
  };
}

function filterOf(condition: Selection[number]): Filter {
  switch (condition.kind) {
    case 'column':
      return columnFilter(condition);
    case 'hours':
    case 'weekdays':
      return weekFilter(condition);
    case 'period': {
      const [from, to] = [parseMoment(condition.from), parseMoment(condition.to, true)];
      // An event with no hour is known to be in a period only if its whole day is.
      return filterBy(
        ({ time }, event) => time[event] >= from && time[event] + (isHourless(time[event]) ? DAY - 2 : 0) <= to,
      );
    }
    case 'some':
    case 'none':
      return groupFilter(condition.of, condition.kind === 'some' ? 1 : 0);
    default: {
      const holds = shapeTest(condition);
      return filterBy(({ x, y }, event) => holds(x[event], y[event]));
    }
  }
}

const EVERY_EVENT = Int32Array.from({ length: BATCH_CAPACITY }, (_, event) => event);

/** The function returns the indexes of a batch's matching events, in order. They are valid until its next call. */
export function chooser(selection: Selection): (batch: Batch) => Int32Array {
  const filters = selection.map(filterOf);
  const chosen = new Int32Array(BATCH_CAPACITY);
  return (batch) => {
    chosen.set(EVERY_EVENT.subarray(0, batch.length));
    const length = filters.reduce((left, filter) => filter(batch, chosen, left), batch.length);
    return chosen.subarray(0, length);
  };
}

function gather(from: Float64Array, chosen: Int32Array, to: Float64Array): Float64Array {
  for (let i = 0; i < chosen.length; i++) to[i] = from[chosen[i]];
  return to;
}

/** The function copies the chosen events into a batch that is valid until its next call. */
export function gatherer(): (batch: Batch, chosen: Int32Array) => Batch {
  const arrays = new Map<string, Float64Array>();
  return (batch, chosen) => {
    const narrowed = (from: Float64Array, name: string) => {
      const to = arrays.get(name) ?? new Float64Array(BATCH_CAPACITY);
      arrays.set(name, to);
      return gather(from, chosen, to);
    };
    const [x, y, time] = [batch.x, batch.y, batch.time].map((values, at) => narrowed(values, `#${at}`));
    return { length: chosen.length, x, y, time, columns: mapColumns(batch, narrowed), rows: null };
  };
}

/** The function filters a batch. Its result is valid until its next call. */
export function selector(selection: Selection): (batch: Batch) => Batch {
  if (selection.length === 0) return (batch) => batch;
  const [choose, gatherChosen] = [chooser(selection), gatherer()];
  return (batch) => gatherChosen(batch, choose(batch));
}
