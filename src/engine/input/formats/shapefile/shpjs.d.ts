declare module 'shpjs' {
  export function parseShp(shp: Uint8Array): (GeoJSON.Geometry | null)[];
}
