import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';

/** The analyses that have a section in the report. */
export const SECTIONS = ['spots', 'sites', 'surges', 'compare'] as const;
export type SectionName = (typeof SECTIONS)[number];

/** Parses names with commas between, and keeps their order. */
export function parseSections(text: string): SectionName[] {
  const names = text.split(',').map((word) => {
    const name = SECTIONS.find((one) => one === word.trim().toLowerCase());
    if (name) return name;
    throw new UsageError(`"${excerpt(word, 40)}" is not a section of the report. Choose among ${SECTIONS.join(', ')}.`);
  });
  return [...new Set(names)];
}
