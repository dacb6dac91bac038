import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';

const ENTRY = fileURLToPath(new URL('../node_modules/@y/websocket-server/src/server.js', import.meta.url));
const HOST = '127.0.0.1';

/** The stock server does not say which port it got for 0. */
async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** y-websocket's own server, in a process of its own. Its environment is bare, so it stores nothing and calls nobody. */
export async function startStockServer(): Promise<{ url: string; stop(): void }> {
  const port = await freePort();
  const env = { HOST, PORT: String(port) };
  const child = spawn(process.execPath, [ENTRY], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  await new Promise((resolve, reject) => {
    child.stdout.once('data', resolve);
    child.once('exit', (status) => reject(new Error(`The stock server exited with ${status}.`)));
  });
  return { url: `http://${HOST}:${port}`, stop: () => void child.kill() };
}
