declare module 'shpjs' {
  export function parseShp(shp: Uint8Array): (GeoJSON.Geometry | null)[];
  export function parseDbf(dbf: Uint8Array, codePage?: string): Record<string, unknown>[];
}
