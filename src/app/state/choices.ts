// The filters and the two groups of a comparison are each a list of conditions, kept in the settings as text.

import type { Bounds } from '../../engine/base/geometry.ts';
import {
  type ColumnCondition,
  type Condition,
  choiceTexts,
  conditionsOf,
  parseChoice,
  weekdaysText,
} from '../../engine/base/options/conditions.ts';
import type { Settings } from '../../engine/base/options/table.ts';
import type { Precision } from '../../engine/events/summary.ts';
import { changeSettings, overtake } from './analysis.ts';
import { reveal } from './navigate.ts';
import { get, type State, set, type Target } from './store.ts';

export function conditionsIn(settings: Settings, target: Target): Condition[] {
  return target === 'filters' ? conditionsOf(settings) : (settings[target] ?? []).map(parseChoice);
}

/** Conditions on one column, or of one kind of time, make one chip and are edited together. */
export const topicOf = (condition: Condition) =>
  condition.kind === 'column' ? `:${condition.column}` : condition.kind;

export const onColumn = (conditions: Condition[], column: string) =>
  conditions.filter((one): one is ColumnCondition => one.kind === 'column' && one.column === column);

/** Replaces the conditions on one topic, where they stood. */
export function choose(target: Target, topic: string, wanted: Condition[]): void {
  const before = conditionsIn(get().settings, target);
  const first = before.findIndex((one) => topicOf(one) === topic);
  const all = before.filter((one) => topicOf(one) !== topic).toSpliced(first < 0 ? before.length : first, 0, ...wanted);
  const texts = (kind: Condition['kind']) => all.filter((one) => one.kind === kind).flatMap(choiceTexts);
  const hours = texts('hours').at(0)?.replace('hours:', '');
  const week = all.find((one) => one.kind === 'weekdays');
  changeSettings(
    target === 'filters'
      ? { where: texts('column'), hours, weekdays: week && weekdaysText(week.days), dayStart: week?.dayStart }
      : { [target]: all.flatMap(choiceTexts), since: undefined, last: undefined },
  );
}

/** The panel, with a card for each column that has a condition. Null where there are no events to choose among. */
export function choicePanel(target: Target): Partial<State> | null {
  const { settings, results, panel } = get();
  if (!results.data?.choice) return null;
  if (panel?.kind === 'choice' && panel.target === target) return { panel };
  const columns = conditionsIn(settings, target).flatMap((one) => (one.kind === 'column' ? one.column : []));
  return { panel: { kind: 'choice', target }, openColumns: [...new Set(columns)].reverse() };
}

export function openChoices(target: Target): void {
  const { map, panel, results } = get();
  const [seen, focus] = [map?.visibleBounds(), results.cells?.focus];
  set(choicePanel(target) ?? {});
  if (panel || !seen || !focus) return;
  // The events that were in sight move out from under the panel.
  const both = seen.map((edge, at) => (at < 2 ? Math.max : Math.min)(edge, focus[at])) as Bounds;
  if (both[0] < both[2] && both[1] < both[3]) reveal(both);
}

/** The analysis reads the column, if it is a new one. */
export function openColumn(column: string): void {
  set(({ openColumns }) => ({ openColumns: [...new Set([column, ...openColumns])] }));
  overtake();
}

export function removeTopic(target: Target, topic: string): void {
  set(({ openColumns }) => ({ openColumns: openColumns.filter((column) => `:${column}` !== topic) }));
  if (conditionsIn(get().settings, target).some((one) => topicOf(one) === topic)) choose(target, topic, []);
}

/** Whether times of this precision tell one hour, day or month from the next. */
export function tells(precision: Precision | null, unit: 'hour' | 'day' | 'month'): boolean {
  return precision === 'second' || precision === unit || (precision === 'day' && unit === 'month');
}
