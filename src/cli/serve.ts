import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, UsageError } from '../engine/base/errors.ts';
import { CONTENT_POLICY } from '../workers/content-policy.ts';

/** A steady port keeps links to the page working from one run to the next. */
const USUAL_PORT = 8642;
const PAGE = '../web';

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new UsageError(`"${text}" is not a port. Give a number from 0 to 65535.`);
}

/** Serves the built page on loopback, until the process is stopped. */
export async function serve({ port }: { port?: number }): Promise<void> {
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  const folder = fileURLToPath(new URL(PAGE, import.meta.url));
  if (!existsSync(join(folder, 'index.html')))
    throw new InputError(folder, 'the page has not been built. Run "npm run build".');
  // As a header the policy binds the workers too, which the page's own tag cannot.
  const files = sirv(folder, {
    etag: true,
    setHeaders: (response) => response.setHeader('Content-Security-Policy', CONTENT_POLICY),
  });
  const server = createServer((request, response) => files(request, response));
  const listen = (on: number) => once(server.listen(on, '127.0.0.1'), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: Error) => {
    if (port === undefined) return listen(0);
    throw new InputError(null, `Port ${port} cannot be used (${error.message}). Choose another, or leave out --port.`);
  });
  process.stdout.write(`http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  process.stderr.write('Open that address in a browser. Ctrl+C stops the server.\n');
  await once(server, 'close');
}
