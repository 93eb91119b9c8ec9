// What a section wants on its map, and what lies beneath every map. The frame of the report decides sizes and places.
import type { Bounds } from '../../base/geometry.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import type { Frame } from './map-frame.ts';
import type { Markup } from './markup.ts';

/** A line of a section's table, on the map. */
export interface Pin {
  /** Its rank, or a letter where it is a guest on another section's map. */
  badge: string;
  name: string;
  bounds: Bounds;
  centre: [number, number];
  colour: string;
  /** What it is, if it is a guest: "Top site". */
  guestAs?: string;
}

export interface MapPlan {
  /** What the pins are: "hot spots". */
  noun: string;
  isPlanar: boolean;
  /** In the order of their ranks. The first `listed` are in the table, and the first `notable` deserve a close-up. */
  pins: Pin[];
  listed: number;
  notable: number;
  /** What the first pin is called on another section's map. */
  firstIs: string;
  /** Where nearly all the events are, if that is known. */
  whole: Bounds | null;
  /** These three draw in the units of `Frame.path`. `events` are the dots of a close-up. */
  ground(frame: Frame): Promise<Markup | null>;
  shapes(frame: Frame): Markup;
  events(frame: Frame): Promise<Markup | null>;
  legend: Markup;
}

/** A map's place and size as a web map takes them, where the world is 512 pixels wide at zoom 0. */
export interface StreetView {
  centre: [number, number];
  zoom: number;
  width: number;
  height: number;
}

/** A data URL for each view, or null where the streets could not be had. */
export interface StreetPictures {
  pictures: (string | null)[];
  credit: string;
}

export type StreetPainter = (views: StreetView[]) => Promise<StreetPictures | null>;

export interface Scenery {
  /** The user's streets or borders, and the outlines of the zones. */
  lines: Ring[];
  borders: Ring[];
  paintStreets?: StreetPainter;
}
