import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export const ROW_HEIGHT = 20;
/** Rows drawn beyond each edge, so that a scroll shows no gap before the next frame. */
const SPARE_ROWS = 4;

export interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Tracks the part of a scrolling element that is visible. */
export function useViewport(): [RefObject<HTMLDivElement | null>, Viewport] {
  const element = useRef<HTMLDivElement>(null);
  const [viewport, setViewport] = useState<Viewport>({ left: 0, top: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const scroller = element.current;
    if (scroller === null) return undefined;
    const measure = (): void =>
      setViewport({
        left: scroller.scrollLeft,
        top: scroller.scrollTop,
        width: scroller.clientWidth,
        height: scroller.clientHeight,
      });
    const observer = new ResizeObserver(measure);
    observer.observe(scroller);
    scroller.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, viewport];
}

/** The indexes from `first` up to, but not including, `end`. */
export function indexes(first: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
}

export function visibleRows({ top, height }: Viewport, count: number): number[] {
  const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS);
  return indexes(first, Math.min(count, Math.ceil((top + height) / ROW_HEIGHT) + SPARE_ROWS));
}

/** The width of the rows' headings. In a narrow panel they give way to the data. */
export function headingWidth({ width }: Viewport): number {
  return Math.round(Math.min(340, Math.max(120, width * 0.42)));
}
