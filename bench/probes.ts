// These functions run inside the page, so they use nothing from outside themselves.

declare global {
  var secondsToAnswers: Promise<number>;
  var secondsToProvisional: number | undefined;
}

/** Times from the next such event until the downloads have gone stale, or absent, and are all enabled again. */
export function watchForAnswers({ event, buttons }: { event: string; buttons: number }): void {
  globalThis.secondsToAnswers = new Promise((done) => {
    let started = 0;
    let wasBusy = false;
    addEventListener(event, () => (started = performance.now()), { capture: true, once: true });
    new MutationObserver((_, observer) => {
      const enabled = [...document.querySelectorAll('footer button:enabled')];
      const isReady =
        enabled.filter(({ textContent }) => /top cells|hot zones/i.test(textContent ?? '')).length === buttons;
      if (document.querySelector('.provisional'))
        globalThis.secondsToProvisional ??= (performance.now() - started) / 1000;
      wasBusy ||= !isReady;
      if (started === 0 || !wasBusy || !isReady) return;
      observer.disconnect();
      done((performance.now() - started) / 1000);
    }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  });
}
