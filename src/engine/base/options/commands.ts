// The groups of options that commands share.
export const READING = ['reading', 'events'] as const;
export const IN_PERIOD = [...READING, 'period'] as const;
export const COUNTING = [...IN_PERIOD, 'counting'] as const;
