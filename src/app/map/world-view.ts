// Shapes past the antimeridian have longitudes above 180°. deck.gl draws only the copies of the world that are in view,
// so this adds the copy to the west, or those shapes would vanish when the view is wholly east of that line.
import { MapView, WebMercatorViewport } from '@deck.gl/core';

class OverhangViewport extends WebMercatorViewport {
  override get subViewports(): WebMercatorViewport[] {
    const worldOffset = Math.floor((this.getBounds()[0] + 180) / 360) - 1;
    return [new WebMercatorViewport({ ...this, worldOffset }), ...(super.subViewports ?? [this])];
  }
}

class OverhangView extends MapView {
  override getViewportType() {
    return OverhangViewport;
  }
}

/** The overlay keeps the deck.gl view with this id in sync with the map. */
const id = 'maplibre';
const [PLAIN, OVERHANG] = [new MapView({ id }), new OverhangView({ id })];

/** The extra copy of the world draws every layer once more, so it is used only for data that passes 180°. */
export const worldView = (isPast180: boolean) => (isPast180 ? OVERHANG : PLAIN);
