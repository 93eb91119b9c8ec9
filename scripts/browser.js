// @ts-check
// Which Chromium the page tests and benchmarks drive, and with which flags.
import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

export const chromiumArgs = [
  // Left alone, Chromium calls its maker's servers at every start.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  // Only loopback resolves, so no result depends on the network. Mocked routes still answer.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
  // WebGL in software: the map draws the same with or without a GPU.
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Only the map needs it. Putting the whole page through it would take a core.
  '--disable-gpu-compositing',
];

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @param {string} command */
function onPath(command) {
  const file = process.platform === 'win32' && !command.endsWith('.exe') ? `${command}.exe` : command;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, file));
}

/** The installers for macOS and Windows put nothing on PATH. */
function usualPlaces() {
  if (process.platform === 'darwin') {
    return ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  if (process.platform !== 'win32') return [];
  const folders = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA];
  return folders.flatMap((folder) => (folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : []));
}

/** @returns {string | undefined} */
function playwrightDownload() {
  try {
    const path = createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
    return isProgram(path) ? path : undefined;
  } catch {
    // Playwright is not installed yet, or has no build for this platform.
    return undefined;
  }
}

/** @returns {string | undefined} */
export function findChromium() {
  const setting = process.env.HOTSPOT_CHROMIUM;
  if (!setting) return [...COMMANDS.flatMap(onPath), ...usualPlaces()].find(isProgram) ?? playwrightDownload();
  const chosen = [resolve(setting), ...onPath(setting)].find(isProgram);
  if (chosen) return chosen;
  throw new Error(
    `HOTSPOT_CHROMIUM is "${setting}", but there is no such program. Set it to the path of Chromium or Chrome, or unset it.`,
  );
}
