import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { commitAll } from '../../support/git';
import { Server } from '../../support/server';
import { Designer } from './designer';

const EXAMPLES = fileURLToPath(new URL('../../../examples', import.meta.url));

function copyExample(name: string, scratch: string) {
  const dir = join(scratch, name);
  cpSync(join(EXAMPLES, name), dir, { recursive: true });
  commitAll(dir);
  return dir;
}

interface Fixtures {
  /** An empty folder that lasts for the test. */
  scratch: string;
  /** A copy of the example, as a git repository. */
  lander: string;
  rover: string;
  serve: (dir?: string, bin?: string) => Promise<Server>;
  /** Opens a server in a browser of its own. An uncaught error on its page fails the test. */
  arrive: (server: Server, path?: string) => Promise<Designer>;
  /** Someone who has the lander's main panel open. */
  designer: Designer;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  scratch: async ({}, use) => {
    const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'panelwright ')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },

  lander: ({ scratch }, use) => use(copyExample('lander', scratch)),
  rover: ({ scratch }, use) => use(copyExample('rover', scratch)),

  serve: async ({ scratch }, use) => {
    const servers: Server[] = [];
    await use((dir, bin) => servers[servers.push(new Server(dir, join(scratch, 'data'), bin)) - 1].start());
    for (const server of servers) await server.stop();
  },

  arrive: async ({ browser }, use) => {
    const errors: Error[] = [];
    await use(async (server, path = '/') => {
      const page = await (await browser.newContext()).newPage();
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(server.url + path);
      return new Designer(page);
    });
    for (const context of browser.contexts()) await context.close();
    expect(errors).toEqual([]);
  },

  designer: async ({ lander, serve, arrive }, use) => {
    const designer = await arrive(await serve(lander));
    await designer.settle();
    await use(designer);
  },
});

export { expect };
