export const CELL_FORMATS = ['answer', 'scored', 'csv', 'geojson'] as const;
export const ZONE_FORMATS = ['answer', 'csv', 'geojson'] as const;
export const PATTERN_FORMATS = ['csv', 'geojson'] as const;

export type CellFormat = (typeof CELL_FORMATS)[number];
export type ZoneFormat = (typeof ZONE_FORMATS)[number];
export type PatternFormat = (typeof PATTERN_FORMATS)[number];

/** The graded format for the course's preset and its bare rectangles, else a table with a header. */
export function defaultFormat(isCourse: boolean): 'answer' | 'csv' {
  return isCourse ? 'answer' : 'csv';
}
