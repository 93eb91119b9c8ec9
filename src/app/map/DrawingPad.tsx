import type { Map as MapLibre } from 'maplibre-gl';
import { type PointerEvent, useState } from 'react';
import { greatCircleDistance } from '../../engine/base/distance.ts';
import { boundsOfCorners } from '../../engine/base/geometry.ts';
import { comparePlace, setArea } from '../state/area.ts';
import { editQuery, runQuery } from '../state/queries.ts';
import { type Drawing, set } from '../state/store.ts';

type Pixel = [number, number];

/** In pixels. A shorter drag is taken for an accident. */
const LEAST_DRAG = 4;

const HINTS: Record<Drawing, string> = {
  area: 'Drag over the study area',
  rectangle: 'Drag from one corner to the other',
  circle: 'Drag from the centre outward',
  place: 'Drag from the centre of the place outward',
};

function finish(map: MapLibre, drawing: Drawing, start: Pixel, end: Pixel): void {
  set({ drawing: null });
  const [from, to] = [map.unproject(start), map.unproject(end)];
  if (drawing === 'area') {
    setArea(boundsOfCorners(from.lng, from.lat, to.lng, to.lat));
    return;
  }
  const [x1, y1, x2, y2] = [from.wrap().lng, from.lat, to.wrap().lng, to.lat].map((value) => Number(value.toFixed(5)));
  const metres = Number(greatCircleDistance(x1, y1, x2, y2).toPrecision(3));
  if (drawing === 'place') {
    comparePlace({ lon: x1, lat: y1, metres });
    return;
  }
  if (drawing === 'rectangle') editQuery({ rectangle: boundsOfCorners(x1, y1, x2, y2).join(',') });
  else editQuery({ point: `${x1},${y1}`, within: `${metres}m` });
  runQuery();
}

/** Lies over the map while a shape is drawn, so that dragging draws and does not pan. */
export function DrawingPad({ map, drawing }: { map: MapLibre; drawing: Drawing }) {
  const [drag, setDrag] = useState<[Pixel, Pixel] | null>(null);
  const pixelOf = ({ clientX, clientY, currentTarget }: PointerEvent): Pixel => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const [[x1, y1], [x2, y2]] = drag ?? [
    [0, 0],
    [0, 0],
  ];
  const length = Math.hypot(x2 - x1, y2 - y1);
  return (
    <div
      className="drawing-pad"
      ref={(pad) => void (drag || pad?.scrollIntoView({ block: 'nearest' }))}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([pixelOf(event), pixelOf(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], pixelOf(event)])}
      onPointerUp={(event) =>
        drag && length >= LEAST_DRAG ? finish(map, drawing, drag[0], pixelOf(event)) : setDrag(null)
      }
    >
      <svg aria-hidden="true">
        {drawing === 'circle' || drawing === 'place' ? (
          <circle cx={x1} cy={y1} r={length} />
        ) : (
          <rect x={Math.min(x1, x2)} y={Math.min(y1, y2)} width={Math.abs(x2 - x1)} height={Math.abs(y2 - y1)} />
        )}
      </svg>
      {!drag && <p role="status">{HINTS[drawing]}. Esc cancels.</p>}
    </div>
  );
}
