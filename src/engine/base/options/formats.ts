export const TABLE_FORMATS = ['csv', 'geojson'] as const;
export const CELL_FORMATS = ['answer', 'scored', ...TABLE_FORMATS] as const;
export const ZONE_FORMATS = ['answer', ...TABLE_FORMATS] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];
export type CellFormat = (typeof CELL_FORMATS)[number];
export type ZoneFormat = (typeof ZONE_FORMATS)[number];

/** Unnamed rectangles default to the answer format, since they have no names to put in a table. */
export const usualZoneFormat = ({ bare }: { bare: boolean }): ZoneFormat => (bare ? 'answer' : 'csv');
