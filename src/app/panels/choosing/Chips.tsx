import { X } from 'lucide-react';
import { type ColumnCondition, type Condition, describeCondition } from '../../../engine/base/options/conditions.ts';
import { listSome } from '../../../engine/base/words.ts';
import { conditionsIn, onColumn, openChoices, removeTopic, topicOf } from '../../state/choices.ts';
import { type Target, useStore } from '../../state/store.ts';

const SIGNS = { '~': 'contains', '!=': 'not', '!~': 'does not contain', '>=': '≥', '>': '>', '<=': '≤', '<': '<' };

function describeValues(conditions: ColumnCondition[]): string {
  const listed = (operator: string) => {
    const values = conditions.flatMap((one) => (one.operator === operator ? one.values : []));
    return listSome(
      values.map((value) => value || 'empty'),
      3,
    );
  };
  const others = Object.entries(SIGNS).map(([operator, sign]) => listed(operator) && `${sign} ${listed(operator)}`);
  return [listed('='), ...others].filter(Boolean).join(', ');
}

function textOf(condition: Condition, all: Condition[]): string {
  if (condition.kind === 'column') return `${condition.column}: ${describeValues(onColumn(all, condition.column))}`;
  return all
    .filter(({ kind }) => kind === condition.kind)
    .map(describeCondition)
    .join('; ');
}

/** Shows the conditions as chips. A click on a chip opens the panel that edits it, and its cross removes it. */
export function Chips({ target, label }: { target: Target; label: string }) {
  const settings = useStore((state) => state.settings);
  const conditions = conditionsIn(settings, target);
  const chips = new Map(conditions.map((one) => [topicOf(one), textOf(one, conditions)]));
  if (chips.size === 0) return null;
  return (
    <ul className="chips" aria-label={label}>
      {[...chips].map(([topic, text]) => (
        <li key={topic}>
          <button type="button" className="plain" title={text} onClick={() => openChoices(target)}>
            <bdi>{text}</bdi>
          </button>
          <button
            type="button"
            className="plain"
            aria-label={`Remove ${text}`}
            onClick={({ currentTarget }) => {
              // This chip is about to be removed, so the focus moves to the button that opens the panel.
              currentTarget.closest('[data-choices]')?.querySelector<HTMLElement>('[data-opens]')?.focus();
              removeTopic(target, topic);
            }}
          >
            <X />
          </button>
        </li>
      ))}
    </ul>
  );
}
