// The built page on loopback, as a plain static host would serve it: under a sub-path, with no special headers.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';

const SUB_PATH = '/some/folder';

/** With `isChanging`, files are looked up at each request, so that a test can replace the build. */
export async function serveSite(folder = join(import.meta.dirname, '../dist/web'), isChanging = false) {
  const files = sirv(folder, { dev: isChanging });
  // Playwright does not see what a worker's own workers fetch, so tests watch and delay requests here.
  const hooks: { beforeServing?: (url: string) => unknown } = {};
  const server = createServer(async (request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    await hooks.beforeServing?.(request.url);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`,
    hooks,
    close: () => server.close().closeAllConnections(),
  };
}
