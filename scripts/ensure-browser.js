// @ts-check
// Makes sure that the page tests have a Chromium: finds one, else installs one, else says what to install.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findChromium } from './browser.js';

const DOWNLOAD_LIMIT_MS = 180_000;
const APT_LIMIT_MS = 600_000;

const ADVICE = `The page tests need Chromium or Chrome. None was found, and none could be installed. Install one:

  Debian                sudo apt-get install chromium
  Fedora                sudo dnf install chromium
  Ubuntu                npx playwright install --with-deps chromium
  macOS, Windows        npx playwright install chromium

or set HOTSPOT_CHROMIUM to the path of one that you have.`;

/**
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
function succeeds([program, ...args], options) {
  return spawnSync(program, args, { stdio: ['ignore', 2, 2], ...options }).status === 0;
}

function installWithPlaywright() {
  let cli;
  try {
    cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  } catch {
    console.error('Playwright is not installed, so it cannot download Chromium. "npm run setup" installs it.');
    return undefined;
  }
  console.error("No Chromium found. Downloading Playwright's.");
  // The limit is for networks that drop the connection silently.
  const done = succeeds([process.execPath, cli, 'install', '--no-shell', 'chromium'], { timeout: DOWNLOAD_LIMIT_MS });
  return done ? findChromium() : undefined;
}

function installWithApt() {
  if (process.platform !== 'linux' || !succeeds(['apt-get', '--version'], { stdio: 'ignore' })) return undefined;
  // With -n, sudo fails where it would ask for a password.
  const sudo = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  if (sudo.length > 0 && !succeeds([...sudo, 'true'], { stdio: 'ignore' })) return undefined;
  console.error("Installing the system's chromium package with apt-get.");
  const apt = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q', '-o', 'DPkg::Lock::Timeout=120'];
  // One unreachable source fails the update, yet the package may still install.
  succeeds([...apt, 'update'], { timeout: DOWNLOAD_LIMIT_MS });
  succeeds([...apt, 'install', '-y', '--no-install-recommends', 'chromium'], { timeout: APT_LIMIT_MS });
  return findChromium();
}

try {
  const chromium = findChromium() ?? installWithPlaywright() ?? installWithApt();
  if (!chromium) throw new Error(ADVICE);
  console.error(`Using ${chromium}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
