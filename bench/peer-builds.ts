// The peers have a package of their own, so that a normal install does not fetch them.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'vite';
import { CACHE } from './workload.ts';

const PEERS = join(import.meta.dirname, 'peers');

export async function buildPeers(): Promise<{ site: string; duckDbScript: string }> {
  execFileSync('npm', ['install', '--no-package-lock', '--no-audit', '--no-fund'], {
    cwd: PEERS,
    stdio: ['ignore', 2, 2],
  });
  const common = { root: PEERS, configFile: false, logLevel: 'error', base: './' } as const;
  const site = join(CACHE, 'peers');
  // The script must find the peers' own node_modules.
  const scripts = join(PEERS, 'dist');
  await build({ ...common, build: { outDir: site, emptyOutDir: true } });
  await build({ ...common, build: { outDir: scripts, ssr: 'duckdb-native.ts' } });
  return { site, duckDbScript: join(scripts, 'duckdb-native.js') };
}
