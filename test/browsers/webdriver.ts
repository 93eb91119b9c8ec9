// Firefox and WebKit as the system has them, over W3C WebDriver. Playwright drives only its own builds of these.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, vi } from 'vitest';

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
export const PATIENCE = { timeout: 60_000, interval: 200 };

export const BROWSERS = {
  Firefox: {
    driver: 'geckodriver',
    options: {
      'moz:firefoxOptions': {
        // The driver turns off updates and telemetry itself.
        prefs: {
          'browser.download.alwaysOpenPanel': false,
          'browser.region.network.url': '',
          'dom.push.connection.enabled': false,
          'media.gmp-manager.updateEnabled': false,
          'network.captive-portal-service.enabled': false,
          'network.connectivity-service.enabled': false,
          'network.dns.disabled': true,
          'network.proxy.allow_bypass': false,
          'network.proxy.failover_direct': false,
          'network.trr.mode': 5,
          'webgl.force-enabled': true,
        },
      },
    },
  },
  WebKit: { driver: 'WebKitWebDriver', options: {} },
};

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A proxy that passes nothing on, so that no request leaves loopback. */
async function deadEnd() {
  const server = createServer((_, response) => response.writeHead(403).end());
  server.on('connect', (_, socket) => socket.destroy());
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${await listening(server)}`;
  return { proxyType: 'manual', httpProxy: host, sslProxy: host, noProxy: ['127.0.0.1'] };
}

async function freePort() {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), 'close');
  return port;
}

/** A browser that lasts until the test ends. It keeps its own files in `home`. */
export async function openBrowser({ driver, options }, home) {
  const [proxy, port] = [await deadEnd(), await freePort()];
  const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home };
  const child = spawn(driver, ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' });
  onTestFinished(() => void child.kill());
  await once(child, 'spawn');

  const ask = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    expect(response.ok, `${path}: ${value?.error} ${value?.message}`).toBe(true);
    return value;
  };
  await vi.waitFor(() => ask('GET', '/status'), PATIENCE);
  const { sessionId, capabilities } = await ask('POST', '/session', {
    capabilities: { alwaysMatch: { ...options, proxy } },
  });
  onTestFinished(() => ask('DELETE', `/session/${sessionId}`));
  const post = (path, body = {}) => ask('POST', `/session/${sessionId}/${path}`, body);
  await post('window/rect', { width: 1280, height: 900 });

  return {
    version: capabilities.browserVersion,
    open: (url) => post('url', { url }),
    evaluate: (code, ...args) => post('execute/sync', { script: `return (${code})(...arguments)`, args }),
    click: (xpath) =>
      vi.waitFor(async () => {
        const element = await post('element', { using: 'xpath', value: xpath });
        await post(`element/${element[ELEMENT]}/click`);
      }, PATIENCE),
  };
}
