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
/** The wording under the Poisson test, where a class of change needs evidence in the share and takes precedence. */
const ON_EVIDENCE: Partial<Record<PatternClass, string>> = {
  intensifying: '{} now, and its share of the events is {rising}',
  diminishing: '{} now, but its share of the events is {falling}',
  persistent: '{} in 90% of steps, with no evidence of change',
  historical: '{} before but not now, and its share of the events has {fallen}',
  new: '{} in the last step and never before, and its share of the events has {risen}',
  consecutive: '{} in one closing run of steps and never before, and its share of the events has {risen}',
  sporadic: '{} now and in under 90% of steps, with no evidence of change',
};
const WORDS = {
  hot: { '': 'hot', other: 'cold', rising: 'rising', falling: 'falling', risen: 'risen', fallen: 'fallen' },
  cold: { '': 'cold', other: 'hot', rising: 'falling', falling: 'rising', risen: 'fallen', fallen: 'risen' },
};

export type Pattern = `${PatternClass} ${'hot' | 'cold'}` | 'no pattern';

export const PATTERNS: Pattern[] = [
  'no pattern',
  ...(['hot', 'cold'] as const).flatMap((side) =>
    (Object.keys(PATTERN_CLASSES) as PatternClass[]).map((name): Pattern => `${name} ${side}`),
  ),
];

export function explainPattern(pattern: Pattern, test: 'normal' | 'poisson' = 'normal'): string {
  if (pattern === 'no pattern') return 'neither hot nor cold in the last step, nor in 90% of steps';
  const [name, side] = pattern.split(' ') as [PatternClass, 'hot' | 'cold'];
  const text = (test === 'poisson' && ON_EVIDENCE[name]) || PATTERN_CLASSES[name];
  return text.replace(/{(\w*)}/g, (_, word: keyof typeof WORDS.hot) => WORDS[side][word]);
}
