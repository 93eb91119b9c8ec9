import { loopsFor, scratch } from '../../base/loops/index.ts';
import { Polygon } from '../../base/shapes/polygon.ts';
import type { Ring, Zone } from '../../base/shapes/zone.ts';
import { nextUp, Strips } from './strips.ts';

/** Building the index visits each tile of each zone's box. Past this many visits the tiles are made coarser. */
const MOST_VISITS = 12_000_000;

function cutIntoTiles(zones: Zone[]): [Strips, Strips] {
  const edges = [0, 1].map((axis) => zones.flatMap(({ bounds }) => [bounds[axis], nextUp(bounds[axis + 2])]));
  if (zones.length === 0) return [new Strips([0], 1, 0), new Strips([0], 1, 0)];
  const hasPolygons = zones.some(({ polygons }) => polygons);
  for (let lines = 1024; ; lines /= 2) {
    const [columns, rows] = edges.map((values) =>
      hasPolygons ? new Strips(values, lines / 2, lines / 2) : new Strips(values, lines, 0),
    );
    const visits = zones.reduce(
      (sum, { bounds: [west, south, east, north] }) =>
        sum + (columns.find(east) - columns.find(west) + 1) * (rows.find(north) - rows.find(south) + 1),
      0,
    );
    if (visits <= MOST_VISITS || lines === 4) return [columns, rows];
  }
}

/**
 * Tiles the plane along the zones' own edges. A tile knows the zones that cover it whole, which need no test,
 * and the few whose boundary crosses it. Tiles with the same zones share a group, so counting a point
 * costs one look-up however many zones overlap there. A tree (flatbush) visits every match: see docs/performance.md.
 */
export class ZoneIndex {
  // Groups form a tree: each has its parent's zones and one more. Group 0, the root, has none.
  private readonly parent = [0];
  private readonly zone = [-1];
  private readonly isCrossed = [false];
  /** Whether any zone of the group covers the group's tiles completely. */
  private readonly hasWhole = [false];
  /** The nearest of a group and its ancestors whose zone needs a test, or 0. */
  private readonly nextCrossed = [0];

  private readonly columns: Strips;
  private readonly rows: Strips;
  private readonly tiles: Int32Array;
  private readonly binOfGroup: Int32Array;
  private readonly boxes: Float64Array;
  private readonly polygons: (Polygon | null)[];

  constructor(zones: Zone[]) {
    [this.columns, this.rows] = cutIntoTiles(zones);
    this.tiles = new Int32Array(this.columns.count * this.rows.count);
    this.boxes = Float64Array.from(zones.flatMap(({ bounds }) => bounds));
    this.polygons = zones.map(({ polygons, bounds }) => polygons && new Polygon(polygons.flat(), bounds));
    const crossedBy = new Int32Array(this.tiles.length).fill(-1);
    zones.forEach((zone, index) => {
      if (zone.polygons) this.markBoundary(zone.polygons.flat(), index, crossedBy);
      this.paint(zone, index, crossedBy);
    });
    this.binOfGroup = Int32Array.from(this.hasWhole, (isWhole, group) => (isWhole ? zones.length + group : -1));
  }

  /** A bin for each zone, then one for each group. */
  get bins(): number {
    return this.polygons.length + this.parent.length;
  }

  /** Implements `Locator`: an event goes to its group's bin, and to the bin of each crossing zone that holds it. */
  locate(x: Float64Array, y: Float64Array, length: number, bins: Int32Array): number[] {
    const { nextCrossed, parent, zone, tiles, binOfGroup } = this;
    const rows = scratch('rows');
    this.columns.findAll(x, length, bins);
    this.rows.findAll(y, length, rows);
    loopsFor(length).join(rows, bins, length, this.columns.count, bins);
    const more: number[] = [];
    for (let i = 0; i < length; i++) {
      if (bins[i] < 0) continue;
      const group = tiles[bins[i]];
      bins[i] = binOfGroup[group];
      for (let crossed = nextCrossed[group]; crossed !== 0; crossed = nextCrossed[parent[crossed]]) {
        if (!this.covers(zone[crossed], x[i], y[i])) continue;
        if (bins[i] < 0) bins[i] = zone[crossed];
        else more.push(i, zone[crossed]);
      }
    }
    return more;
  }

  /** Links each group's bin to its own zone, if that covers the group's tiles completely, and to its parent's bin. */
  links(): Int32Array {
    const firstGroup = this.polygons.length;
    const links: number[] = [];
    for (let group = this.parent.length - 1; group > 0; group--) {
      if (!this.isCrossed[group]) links.push(firstGroup + group, this.zone[group]);
      if (this.hasWhole[this.parent[group]]) links.push(firstGroup + group, firstGroup + this.parent[group]);
    }
    return Int32Array.from(links);
  }

  /** Visits the zones that hold a point, last in the file first. */
  forEachZone(x: number, y: number, visit: (zone: number) => void): void {
    for (let group = this.groupAt(x, y); group !== 0; group = this.parent[group]) {
      if (!this.isCrossed[group] || this.covers(this.zone[group], x, y)) visit(this.zone[group]);
    }
  }

  private groupAt(x: number, y: number): number {
    const column = this.columns.find(x);
    const row = this.rows.find(y);
    return (column | row) < 0 ? 0 : this.tiles[row * this.columns.count + column];
  }

  private covers(zone: number, x: number, y: number): boolean {
    const { boxes } = this;
    const at = zone * 4;
    if (x < boxes[at] || y < boxes[at + 1] || x > boxes[at + 2] || y > boxes[at + 3]) return false;
    return this.polygons[zone]?.covers(x, y) ?? true;
  }

  /** Marks every tile that an edge may touch. Marking one too many costs only a test. */
  private markBoundary(rings: Ring[], zone: number, crossedBy: Int32Array): void {
    const { columns, rows } = this;
    for (const ring of rings) {
      for (let i = 2; i < ring.length; i += 2) {
        const [x1, y1, x2, y2] =
          ring[i - 1] <= ring[i + 1]
            ? [ring[i - 2], ring[i - 1], ring[i], ring[i + 1]]
            : [ring[i], ring[i + 1], ring[i - 2], ring[i - 1]];
        const slack = (Math.abs(x1) + Math.abs(x2)) * 1e-12;
        const xAt = (y: number) => x1 + (x2 - x1) * ((y - y1) / (y2 - y1));
        for (let row = rows.find(y1), lastRow = rows.find(y2); row <= lastRow; row++) {
          const entry = rows.lines[row] > y1 ? xAt(rows.lines[row]) : x1;
          const exit = row < lastRow ? xAt(rows.lines[row + 1]) : x2;
          const first = columns.nearest(Math.min(entry, exit) - slack);
          const last = columns.nearest(Math.max(entry, exit) + slack);
          crossedBy.fill(zone, row * columns.count + first, row * columns.count + last + 1);
        }
      }
    }
  }

  private paint({ bounds: [west, south, east, north], polygons }: Zone, zone: number, crossedBy: Int32Array): void {
    const { columns, rows, tiles } = this;
    const [eastEnd, northEnd] = [nextUp(east), nextUp(north)];
    const children = new Map<number, number>();
    let lastKey = -1;
    let lastChild = 0;

    for (let row = rows.find(south), lastRow = rows.find(north); row <= lastRow; row++) {
      const rowSticksOut = rows.lines[row] < south || rows.lines[row + 1] > northEnd;
      // Between two crossed tiles a row is all inside a polygon or all outside, so one test serves the run.
      let runInside: boolean | undefined;
      for (let column = columns.find(west), last = columns.find(east); column <= last; column++) {
        const tile = row * columns.count + column;
        const crossed = polygons
          ? crossedBy[tile] === zone
          : rowSticksOut || columns.lines[column] < west || columns.lines[column + 1] > eastEnd;
        runInside = crossed ? undefined : (runInside ?? this.covers(zone, columns.lines[column], rows.lines[row]));
        if (runInside === false) continue;

        const key = tiles[tile] * 2 + (crossed ? 1 : 0);
        if (key !== lastKey) {
          lastChild = children.get(key) ?? this.addGroup(tiles[tile], zone, crossed);
          children.set(key, lastChild);
          lastKey = key;
        }
        tiles[tile] = lastChild;
      }
    }
  }

  private addGroup(parent: number, zone: number, crossed: boolean): number {
    const group = this.parent.push(parent) - 1;
    this.zone.push(zone);
    this.isCrossed.push(crossed);
    this.hasWhole.push(!crossed || this.hasWhole[parent]);
    this.nextCrossed.push(crossed ? group : this.nextCrossed[parent]);
    return group;
  }
}
