// The options that each command takes. The page reads it too, to show the command that repeats a view.
import type { Group } from './table.ts';

const READING = ['reading', 'events'] as const;

export const OPTION_GROUPS = {
  inspect: READING,
  zones: ['zones', ...READING, 'engine'],
  cells: ['grid', 'rates', 'statistic', 'ranking', 'zones', ...READING, 'engine'],
  spots: ['grid', 'rates', 'statistic', 'naming', 'ranking', 'zones', ...READING, 'engine'],
  report: ['grid', 'rates', 'statistic', 'naming', 'ranking', 'zones', ...READING],
  compare: ['comparing', 'grid', 'statistic', 'naming', 'ranking', 'zones', ...READING],
  patterns: ['grid', 'rates', 'statistic', 'zones', ...READING, 'engine'],
  check: ['zones', 'grid', 'statistic', 'ranking', ...READING],
  counts: ['zones', 'grid', ...READING, 'engine'],
  query: READING,
  join: ['zones', ...READING],
  sparkJob: ['zones', 'grid', ...READING],
} satisfies Record<string, readonly Group[]>;
