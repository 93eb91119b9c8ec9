// These functions run inside the page, so they use nothing from outside themselves.

declare global {
  var secondsToAnswers: Promise<number>;
  /** The time in an interval that was not spent inside WebGL calls. */
  var apartFromWebGl: (start: number, end: number) => number;
  var longTasks: PerformanceEntry[];
}

/** Times from the next such event until the downloads have gone stale, or absent, and are all enabled again. */
export function watchForAnswers({ event, buttons }: { event: string; buttons: number }): void {
  globalThis.secondsToAnswers = new Promise((done) => {
    let started = 0;
    let wasBusy = false;
    addEventListener(event, () => (started = performance.now()), { capture: true, once: true });
    new MutationObserver((_, observer) => {
      const enabled = [...document.querySelectorAll('footer button:enabled')];
      const isReady = enabled.filter(({ textContent }) => textContent?.includes('Download ')).length === buttons;
      wasBusy ||= !isReady;
      if (started === 0 || !wasBusy || !isReady) return;
      observer.disconnect();
      done((performance.now() - started) / 1000);
    }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  });
}

/** With no GPU, WebGL calls wait for drawing in software, which says nothing about the page. */
export function watchMainThread(): void {
  const waits: [number, number][] = [];
  const { prototype } = WebGL2RenderingContext;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== 'function' || name === 'constructor') continue;
    Object.assign(prototype, {
      [name](...args: unknown[]) {
        const start = performance.now();
        const result = Reflect.apply(value, this, args);
        const end = performance.now();
        if (end - start > 0.2) waits.push([start, end]);
        return result;
      },
    });
  }
  globalThis.apartFromWebGl = (start, end) =>
    waits.reduce((rest, [from, to]) => rest - Math.max(0, Math.min(to, end) - Math.max(from, start)), end - start);
  globalThis.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: 'longtask' });
}

export function takeLongTasks(): number[] {
  return longTasks.splice(0).map(({ startTime, duration }) => apartFromWebGl(startTime, startTime + duration));
}
