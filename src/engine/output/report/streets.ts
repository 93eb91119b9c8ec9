// Asks for a picture of the streets under each map, and keeps those that the report has room for.
import { excerpt } from '../../base/words.ts';
import type { Frame } from './map-frame.ts';
import type { StreetPainter } from './map-plan.ts';

const MOST_BYTES = 1_400_000;
/** Anything else would make the report ask for it. */
const EMBEDDED = /^data:image\/(?:jpeg|png);base64,[\w+/=]+$/;

export interface Streets {
  pictures: Map<Frame, string>;
  credit: string;
}

/** `frames` are in order of importance. */
export async function streetsUnder(frames: Frame[], paint: StreetPainter | undefined): Promise<Streets> {
  const onEarth = frames.filter(({ isPlanar }) => !isPlanar);
  const views = onEarth.map(({ centre, scale, width, height }) => ({
    centre,
    zoom: Math.log2((scale * 360) / 512),
    width,
    height,
  }));
  const painted = views.length > 0 ? await paint?.(views) : null;
  const pictures = new Map<Frame, string>();
  let bytes = 0;
  for (const [at, frame] of onEarth.entries()) {
    const picture = painted?.pictures[at];
    if (!picture || bytes + picture.length > MOST_BYTES || !EMBEDDED.test(picture)) continue;
    pictures.set(frame, picture);
    bytes += picture.length;
  }
  return { pictures, credit: `Street map: ${excerpt(painted?.credit ?? '', 200)}` };
}
