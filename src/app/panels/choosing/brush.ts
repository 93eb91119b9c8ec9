import { type PointerEvent, useState } from 'react';

/** The first and last bar, both included. */
export type Span = [first: number, last: number];

/** Dragging across a row of `count` equal bars. `span` follows the pointer, and `onDone` gets it at the end. */
export function useBrush(count: number, onDone: (span: Span) => void) {
  const [ends, setEnds] = useState<[number, number] | null>(null);
  const barAt = ({ currentTarget, clientX }: PointerEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return Math.max(0, Math.min(count - 1, Math.floor(((clientX - left) / width) * count)));
  };
  const span: Span | null = ends && [Math.min(...ends), Math.max(...ends)];
  const handlers = {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setEnds([barAt(event), barAt(event)]);
    },
    onPointerMove(event: PointerEvent) {
      if (ends && ends[1] !== barAt(event)) setEnds([ends[0], barAt(event)]);
    },
    onPointerUp() {
      setEnds(null);
      if (span) onDone(span);
    },
    onPointerCancel: () => setEnds(null),
  };
  return { span, handlers };
}
