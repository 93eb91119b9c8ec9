// Shapes past the antimeridian count on from 180°. deck.gl draws only the copies of the world that are in view, so it
// would lose them whenever the view lies wholly east of that line.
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

/** The overlay keeps the view of this id in step with the map. */
const id = 'maplibre';
const [PLAIN, OVERHANG] = [new MapView({ id }), new OverhangView({ id })];

/** One more copy costs one more drawing of every layer, so only data that needs it gets it. */
export const worldView = (isPast180: boolean) => (isPast180 ? OVERHANG : PLAIN);
