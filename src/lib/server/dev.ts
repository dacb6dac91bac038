import type { Server } from 'node:http';
import { Access } from './access';
import { attach, type Middleware } from './attach';
import { Hub } from './hub';

/** Runs the same server code inside `vite dev`. PANELWRIGHT_DIR names the project, and otherwise it is the example. */
export function attachToDevServer(server: Server, packageDir: string): Middleware {
  const hub = new Hub({ dir: process.env.PANELWRIGHT_DIR, dataDir: process.env.PANELWRIGHT_DATA, packageDir });
  server.on('close', () => hub.close());
  return attach(server, hub, new Access('127.0.0.1'));
}
