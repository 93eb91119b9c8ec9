// The map that is shown while large files are still being read. It is a 2D canvas over the real map, because without a
// GPU, starting the WebGL layers and moving the camera takes half as long as reading a month of events.
import { useEffect, useRef } from 'react';
import { RADIANS } from '../../engine/base/geometry.ts';
import { plural } from '../../engine/base/words.ts';
import { cssOf, ink, type Theme } from '../../engine/output/draw/scales.ts';
import type { ProvisionalView } from '../../session/types.ts';
import { shownTheme } from '../state/derived.ts';
import { useStore } from '../state/store.ts';

const SIDE = 900;

/** Draws only in grey, since nothing has been tested for significance yet. */
function draw(canvas: HTMLCanvasElement, { mesh, counts, focus }: ProvisionalView, theme: Theme): void {
  const [west, south, east, north] = focus;
  const squeeze = Math.cos(((south + north) / 2) * RADIANS);
  const scale = SIDE / Math.max((east - west) * squeeze, north - south);
  canvas.width = Math.ceil((east - west) * squeeze * scale);
  canvas.height = Math.ceil((north - south) * scale);
  // `willReadFrequently` makes the browser draw this canvas in software, and not in its graphics process.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) return;
  const { positions, indices, startIndices } = mesh;
  const most = counts.reduce((high, count) => Math.max(high, count), 1);
  const pixel = (vertex: number) =>
    [(positions[2 * vertex] - west) * squeeze * scale, (north - positions[2 * vertex + 1]) * scale] as const;
  let at = 0;
  for (const [place, count] of counts.entries()) {
    context.beginPath();
    for (; at < indices.length && indices[at] < startIndices[place + 1]; at += 3) {
      context.moveTo(...pixel(indices[at]));
      context.lineTo(...pixel(indices[at + 1]));
      context.lineTo(...pixel(indices[at + 2]));
    }
    context.fillStyle = cssOf(ink(theme, 14 + 150 * Math.sqrt(count / most)));
    context.fill();
  }
}

export function Provisional() {
  const sample = useStore((state) => state.provisional);
  const theme = useStore(shownTheme);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (canvas.current && sample) draw(canvas.current, sample, theme);
  }, [sample, theme]);
  if (!sample) return null;
  return (
    <section className="provisional" aria-label="Provisional map">
      <canvas ref={canvas} />
      <p className="card">
        <strong>Provisional:</strong> a sample of {plural(sample.sampled, 'event')} from{' '}
        {sample.isSpread ? 'all through' : 'the start of'} the data. Nothing has been tested yet.
      </p>
    </section>
  );
}
