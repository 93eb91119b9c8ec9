// The options that each command takes. The page reads it too, to show the command that repeats a view.
import type { Group } from '../base/options/table.ts';

const READING = ['reading', 'events'] as const;
const IN_PERIOD = [...READING, 'period'] as const;
const COUNTING = [...IN_PERIOD, 'counting'] as const;

export const OPTION_GROUPS = {
  inspect: READING,
  zones: ['zones', ...COUNTING, 'engine'],
  cells: ['grid', 'rates', 'statistic', 'ranking', 'zones', ...COUNTING, 'engine'],
  spots: ['grid', 'rates', 'statistic', 'naming', 'ranking', 'zones', ...COUNTING, 'engine'],
  report: ['grid', 'rates', 'statistic', 'naming', 'ranking', 'zones', ...COUNTING],
  compare: ['comparing', 'grid', 'statistic', 'naming', 'ranking', 'zones', ...COUNTING],
  patterns: ['grid', 'rates', 'statistic', 'zones', ...COUNTING, 'engine'],
  check: ['zones', 'grid', 'statistic', 'ranking', ...IN_PERIOD],
  counts: ['zones', 'grid', ...COUNTING, 'engine'],
  query: IN_PERIOD,
  join: ['zones', ...IN_PERIOD],
  sparkJob: ['zones', 'grid', ...IN_PERIOD],
} satisfies Record<string, readonly Group[]>;
