// @ts-check
// Installs and compiles whatever is missing, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileAssembly } from './compile-assembly.js';
import { packTowns } from './pack-towns.js';

/** @typedef {{ version?: string, integrity?: string, optional?: boolean, os?: string[], cpu?: string[] }} Package */

const root = dirname(dirname(fileURLToPath(import.meta.url)));
// Development packages are named because NODE_ENV=production would leave them out; none needs its install script.
const INSTALL = 'npm ci --include=dev --ignore-scripts';

function nodeIsSupported() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  return (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22;
}

/**
 * @param {string} lockFile
 * @returns {Record<string, Package> | undefined} by folder; undefined when the file is missing or damaged
 */
function readPackages(lockFile) {
  try {
    return JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages;
  } catch {
    return undefined;
  }
}

/**
 * npm's `os` and `cpu` lists name what is allowed or, after a `!`, what is not.
 * @param {string[] | undefined} list
 * @param {string} value
 */
function allows(list, value) {
  if (!list || list.includes(value) || list.includes('any')) return true;
  return list.every((entry) => entry.startsWith('!') && entry !== `!${value}`);
}

/** Asks npm's own record of what it installed, so a plain `npm install` counts too. */
function isInstalled() {
  const wanted = readPackages('package-lock.json');
  const installed = readPackages('node_modules/.package-lock.json');
  if (!wanted || !installed) return false;
  return Object.entries(wanted).every(([folder, want]) => {
    if (folder === '') return true;
    const have = installed[folder];
    // The lock lists the binaries of every platform as optional, and npm installs only this one's.
    if (!have) return want.optional === true;
    return (
      have.version === want.version &&
      (!have.integrity || !want.integrity || have.integrity === want.integrity) &&
      allows(have.os, process.platform) &&
      allows(have.cpu, process.arch) &&
      existsSync(join(root, folder, 'package.json'))
    );
  });
}

if (!nodeIsSupported()) {
  console.error(`Hotspot Explorer needs Node.js 20.19+ or 22.12+, and this is ${process.versions.node}.`);
  console.error('Install a current version from https://nodejs.org and run the command again.');
  process.exit(1);
}

if (!isInstalled()) {
  console.error(`Installing dependencies: ${INSTALL}`);
  // On Windows npm is a .cmd file, which only a shell starts. Its output goes to stderr to keep stdout for results.
  const { status } = spawnSync(INSTALL, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`The dependencies could not be installed: "${INSTALL}" failed for the reason above.`);
    process.exit(1);
  }
}

await compileAssembly();
packTowns();
