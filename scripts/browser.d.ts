/** Flags that keep Chromium off the network and give it WebGL without a GPU. */
export const chromiumArgs: string[];

/**
 * The full path of a Chromium: HOTSPOT_CHROMIUM, else one that is installed, else Playwright's own download.
 * Throws when HOTSPOT_CHROMIUM names no program, since quietly using another browser would hide the mistake.
 */
export function findChromium(): string | undefined;
