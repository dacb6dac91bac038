import type { Server } from 'node:http';
import { localName } from './access/local-name';
import { Site } from './access/site';
import { attach, type Middleware } from './attach';
import { Hub } from './hub';

/** Runs the same server code inside `vite dev`. PANELWRIGHT_DIR names the project, and otherwise it is the example. */
export async function attachToDevServer(server: Server, packageDir: string): Promise<Middleware> {
  const { PANELWRIGHT_DIR: dir, PANELWRIGHT_DATA: data } = process.env;
  const site = new Site('127.0.0.1');
  const hub = await Hub.start({ dirs: dir ? [dir] : [], data, packageDir, site, localName: localName() });
  server.on('close', () => void hub.stop());
  return attach(server, hub);
}
