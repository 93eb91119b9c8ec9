// The map as a PNG, with a strip beneath for the legend and the credits.
import type { Map as MapLibre } from 'maplibre-gl';
import { formatCount } from '../../engine/base/words.ts';
import { cssOf, ink, paper } from '../../engine/output/draw/scales.ts';
import { legendOf } from '../colour/legend.ts';
import { shownTheme } from '../state/derived.ts';
import { get } from '../state/store.ts';
import type { LegendModel } from '../views/view.ts';
import { FONT } from './stage.ts';

const MARGIN = 16;
const LINE = 20;
const SWATCH = 12;

/** Lays pieces out like words, wrapping at the edge. */
class Flow {
  private x = MARGIN;
  y: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly width: number,
    private readonly colour: string,
    top: number,
  ) {
    this.y = top + MARGIN - 4;
  }

  private place(width: number): number {
    if (this.x + width > this.width - MARGIN) this.newLine();
    this.x += width;
    return this.x - width;
  }

  private write(text: string, x: number, y: number, align: CanvasTextAlign = 'left'): void {
    Object.assign(this.pen, { fillStyle: this.colour, textAlign: align, textBaseline: 'middle' });
    this.pen.fillText(text, x, y + LINE / 2);
  }

  newLine(): void {
    if (this.x > MARGIN) this.y += LINE;
    this.x = MARGIN;
  }

  paragraph(text: string, font: string): void {
    this.pen.font = `${font} ${FONT}`;
    for (const word of text.split(' ')) this.write(word, this.place(this.pen.measureText(`${word} `).width), this.y);
    this.newLine();
  }

  key({ ramp, items = [] }: LegendModel): void {
    const { pen } = this;
    pen.font = `400 12px ${FONT}`;
    for (const { colour, symbol, label, count } of items.filter((item) => item.count !== 0)) {
      const text = [symbol, label, count && `(${formatCount(count)})`].filter(Boolean).join(' ');
      const x = this.place(SWATCH + 20 + pen.measureText(text).width);
      pen.fillStyle = cssOf(colour);
      pen.fillRect(x, this.y + (LINE - SWATCH) / 2, SWATCH, SWATCH);
      this.write(text, x + SWATCH + 5, this.y);
    }
    this.newLine();
    if (!ramp) return;
    const step = Math.min(44, (this.width - 2 * MARGIN) / ramp.colours.length);
    ramp.colours.forEach((colour, at) => {
      pen.fillStyle = cssOf(colour);
      pen.fillRect(MARGIN + at * step, this.y + 4, step, SWATCH);
      if (at > 0) this.write(ramp.ticks[at - 1], MARGIN + at * step, this.y + SWATCH + 4, 'center');
    });
    this.y += 2 * LINE;
  }
}

function drawStrip(pen: CanvasRenderingContext2D, map: MapLibre): number {
  const { clientWidth, clientHeight } = map.getContainer();
  const flow = new Flow(pen, clientWidth, cssOf(ink(shownTheme(get()))), clientHeight);
  const legend = legendOf(get());
  if (legend) {
    flow.paragraph([legend.title, legend.subtitle].filter(Boolean).join(' · '), '650 14px');
    flow.key(legend);
    flow.paragraph(legend.notes.join(' '), '400 12px');
  }
  const credits = map.getContainer().querySelector('.maplibregl-ctrl-attrib-inner')?.textContent;
  flow.paragraph(`Made with Hotspot Explorer. Map: ${credits}`, '400 11px');
  return flow.y + MARGIN - 4;
}

function drawScale(pen: CanvasRenderingContext2D, map: MapLibre): void {
  const bar = map.getContainer().querySelector<HTMLElement>('.maplibregl-ctrl-scale');
  if (!bar) return;
  const [theme, width, y] = [shownTheme(get()), bar.offsetWidth, map.getContainer().clientHeight - MARGIN];
  pen.fillStyle = cssOf(paper(theme, 220));
  pen.fillRect(MARGIN - 4, y - 18, width + 8, 22);
  Object.assign(pen, { fillStyle: cssOf(ink(theme)), strokeStyle: cssOf(ink(theme)), lineWidth: 1.5 });
  pen.stroke(new Path2D(`M${MARGIN} ${y - 6}v6h${width}v-6`));
  Object.assign(pen, { font: `400 11px ${FONT}`, textAlign: 'center', textBaseline: 'alphabetic' });
  pen.fillText(bar.textContent, MARGIN + width / 2, y - 5);
}

export function pictureOf(map: MapLibre): Promise<Blob> {
  const source = map.getCanvas();
  const ratio = source.width / source.clientWidth;
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  // Draw the strip once to measure its height. Resizing the canvas then clears it.
  Object.assign(canvas, { height: Math.ceil(drawStrip(pen, map) * ratio), width: source.width });
  pen.fillStyle = cssOf(paper(shownTheme(get())));
  pen.fillRect(0, 0, canvas.width, canvas.height);
  // WebGL keeps a frame only until the browser has shown it, so it is drawn and copied in one go.
  map.redraw();
  pen.drawImage(source, 0, 0);
  pen.scale(ratio, ratio);
  drawScale(pen, map);
  drawStrip(pen, map);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the picture is too large')))),
  );
}
