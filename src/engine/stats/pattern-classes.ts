/** In order of precedence. `{}` stands for hot or cold, and `{other}` for its opposite. */
export const PATTERN_CLASSES = {
  intensifying: '{} now and in 90% of steps, and growing stronger',
  diminishing: '{} now and in 90% of steps, but weakening',
  persistent: '{} now and in 90% of steps, with no trend',
  historical: '{} in 90% of steps, but not in the last',
  new: '{} in the last step and never before',
  consecutive: '{} in one closing run of steps and never before',
  oscillating: '{} now, but {other} at some earlier step',
  sporadic: '{} now, on and off before, and never {other}',
} as const;

export type PatternClass = keyof typeof PATTERN_CLASSES;
export type Pattern = `${PatternClass} ${'hot' | 'cold'}` | 'no pattern';

export const PATTERNS: Pattern[] = [
  'no pattern',
  ...(['hot', 'cold'] as const).flatMap((side) =>
    (Object.keys(PATTERN_CLASSES) as PatternClass[]).map((name): Pattern => `${name} ${side}`),
  ),
];

export function explainPattern(pattern: Pattern): string {
  if (pattern === 'no pattern') return 'neither hot nor cold in the last step, nor in 90% of steps';
  const [name, side] = pattern.split(' ') as [PatternClass, string];
  return PATTERN_CLASSES[name].replace('{}', side).replace('{other}', side === 'hot' ? 'cold' : 'hot');
}
