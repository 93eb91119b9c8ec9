// Parses points and polygons in hex WKB or EWKB, as PostGIS prints them. hyparquet's reader knows only ISO's types.

export interface HexGeometry {
  geometry: GeoJSON.Point | GeoJSON.MultiPoint | GeoJSON.Polygon | GeoJSON.MultiPolygon;
  srid?: number;
}

const PREFIX = /^(?:\\{1,2}x|0x)/i;
const [POINT, POLYGON, MULTIPOINT, MULTIPOLYGON] = [1, 3, 4, 6];
/** EWKB flags Z, M and an SRID in the top bits of the type, while ISO WKB adds thousands to the type for Z and M. */
const [HAS_Z, HAS_M, HAS_SRID] = [2 ** 31, 2 ** 30, 2 ** 29];

/** The start of a polygon or multipolygon, in either order of bytes. */
export const HEX_POLYGON =
  /(?:^|[^\da-f])(?:01(?:0[36]00|e[be]03|d[36]07|b[be]0b)00[\dace]0|00[\dace]000(?:000[36]|03e[be]|07d[36]|0bb[be]))[\da-f]{100}/i;

/** Throws a RangeError where the bytes run out or make no sense. */
class Reader {
  at = 0;
  srid: number | undefined;
  private isLittle = true;
  private dimensions = 2;

  constructor(private readonly view: DataView) {}

  shape(): HexGeometry['geometry'] {
    const type = this.head();
    const parts = <Part>(wanted: number, read: () => Part) =>
      this.list(() => {
        if (this.head() !== wanted) throw new RangeError('a part of another type');
        return read();
      });
    if (type === POINT) return { type: 'Point', coordinates: this.corner() };
    if (type === POLYGON) return { type: 'Polygon', coordinates: this.rings() };
    if (type === MULTIPOINT) return { type: 'MultiPoint', coordinates: parts(POINT, this.corner) };
    if (type === MULTIPOLYGON) return { type: 'MultiPolygon', coordinates: parts(POLYGON, this.rings) };
    throw new RangeError('another type');
  }

  private head(): number {
    const order = this.view.getUint8(this.at++);
    this.isLittle = order === 1;
    const flags = this.count();
    const type = flags % HAS_SRID;
    if (order > 1 || type >= 4000) throw new RangeError('no WKB');
    if (flags & HAS_SRID) this.srid = this.count();
    this.dimensions = [2, 3, 3, 4][Math.floor(type / 1000)] + (flags & HAS_Z ? 1 : 0) + (flags & HAS_M ? 1 : 0);
    return type % 1000;
  }

  private count(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, this.isLittle);
  }

  private list<Item>(read: () => Item): Item[] {
    const items = [];
    for (let left = this.count(); left > 0; left--) items.push(read());
    return items;
  }

  private readonly corner = () => {
    const { view, at, isLittle } = this;
    this.at += 8 * this.dimensions;
    return [view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle)];
  };

  private readonly rings = () => this.list(() => this.list(this.corner));
}

export function parseHexWkb(text: string): HexGeometry | null {
  const hex = text.replace(PREFIX, '');
  if (hex.length < 18 || hex.length % 2 === 1 || !/^0[01]/.test(hex) || /[^\da-f]/i.test(hex)) return null;
  const view = new DataView(new ArrayBuffer(hex.length / 2));
  for (let at = 0; at < view.byteLength; at++) view.setUint8(at, Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16));
  const reader = new Reader(view);
  try {
    const geometry = reader.shape();
    return reader.at === view.byteLength ? { geometry, srid: reader.srid } : null;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
