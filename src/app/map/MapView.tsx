import 'maplibre-gl/dist/maplibre-gl.css';
import { Map as MapLibre, NavigationControl, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { useEffect, useRef, useState } from 'react';
import { get, set, useStore } from '../state/store.ts';
import { keepBackdrop } from './backdrop.ts';
import { showBareEvents } from './bare-events.ts';
import { keepBasemap } from './basemap-switch.ts';
import { NEW_YORK, optionsOf, steerCamera, visibleBounds } from './camera.ts';
import { DrawingPad } from './DrawingPad.tsx';
import { pictureOf } from './picture.ts';
import { drawScenes, type Hover } from './scene.ts';
import { streetPictures } from './street-pictures.ts';
import { nameTowns } from './towns.ts';

setWorkerUrl(workerUrl);

function openMap(container: HTMLElement, onHover: (hover: Hover | null) => void): [MapLibre, () => void] {
  const map = new MapLibre({
    container,
    ...optionsOf(get().camera ?? NEW_YORK),
    maxPitch: 80,
    attributionControl: { compact: false },
    canvasContextAttributes: { antialias: true },
  });
  map.addControl(new NavigationControl({ visualizePitch: true }), 'top-left');
  map.addControl(new ScaleControl({ maxWidth: 110 }), 'bottom-left');
  // Blur after a click, so the arrow keys keep moving through steps and ranks. Tab still focuses the map.
  container.addEventListener('pointerup', () => setTimeout(() => map.getCanvas().blur()));
  const stops = [
    keepBasemap(map),
    drawScenes(map, onHover),
    steerCamera(map),
    nameTowns(map),
    showBareEvents(),
    keepBackdrop(),
  ];
  const streetPainter = () => (container.dataset.basemap?.startsWith('online') ? streetPictures : null);
  set({ map: { visibleBounds: () => visibleBounds(map), picture: async () => pictureOf(map), streetPainter } });
  const close = () => {
    for (const stop of stops) stop();
    set({ map: null, drawing: null });
    map.remove();
  };
  return [map, close];
}

function Tooltip({ x, y, title, lines }: Hover) {
  const isFarRight = x > innerWidth - 300;
  return (
    <div
      className="tooltip"
      role="tooltip"
      style={{ top: y + 14, ...(isFarRight ? { right: innerWidth - x + 14 } : { left: x + 14 }) }}
    >
      <strong>{title}</strong>
      {lines.map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}

export default function MapView({ onLost }: { onLost: () => void }) {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<MapLibre | null>(null);
  const [hover, setHover] = useState<Hover | null>(null);
  const drawing = useStore((state) => state.drawing);
  useEffect(() => {
    const [opened, close] = openMap(container.current as HTMLElement, setHover);
    opened.on('webglcontextlost', onLost);
    setMap(opened);
    return close;
  }, [onLost]);
  return (
    <>
      <div className="map-canvas" ref={container} />
      {map && drawing && <DrawingPad map={map} drawing={drawing} />}
      {hover && <Tooltip {...hover} />}
    </>
  );
}
