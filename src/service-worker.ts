/// <reference no-default-lib="true"/>
/// <reference lib="esnext" />
/// <reference lib="webworker" />
/// <reference types="@sveltejs/kit" />
// Keeps the editor's own pages and scripts, so that it loads while the server is away. It keeps nothing of a project.
import { build, files, version } from '$service-worker';

const worker = globalThis.self as unknown as ServiceWorkerGlobalScope;
const CACHE = `panelwright-${version}`;
/** Nothing is rendered on the server, so any page can start any other. */
const SHELL = '/start';
const OURS = new Set([...build, ...files]);
/** The code for cockpits and mechanics is kept only once it has been used. vite.config.ts names it. */
const isOnDemand = (path: string): boolean => path.includes('/on-demand.');
/** What a proxy answers when the server behind it is away. Cloudflare has codes of its own above 520. */
const isAway = ({ status }: Response): boolean => status >= 502 && status !== 507;

async function kept(path: string): Promise<Response | undefined> {
  return (await caches.open(CACHE)).match(path, { ignoreVary: true });
}

async function keep(path: string, response: Response): Promise<void> {
  await (await caches.open(CACHE)).put(path, response);
}

/** The server comes first, so that an upgrade shows at once. */
async function fetchOr(request: Request, fallback: () => Promise<Response | undefined>): Promise<Response> {
  const response = await fetch(request).catch(() => undefined);
  return (response && !isAway(response) ? response : ((await fallback()) ?? response)) ?? Response.error();
}

worker.addEventListener('install', (event) => {
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll([SHELL, ...OURS].filter((path) => !isOnDemand(path))))
      .then(() => worker.skipWaiting()),
  );
});

worker.addEventListener('activate', (event) => {
  const tidy = async (): Promise<void> => {
    for (const name of await caches.keys())
      if (name.startsWith('panelwright-') && name !== CACHE) await caches.delete(name);
    await worker.clients.claim();
  };
  event.waitUntil(tidy());
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== 'GET' || origin !== location.origin) return;
  if (request.mode === 'navigate' && /^\/($|start|join|p\/)/.test(pathname)) {
    event.respondWith(fetchOr(request, async () => (pathname === '/' ? Response.redirect(SHELL) : kept(SHELL))));
  } else if (OURS.has(pathname) || pathname.startsWith('/_app/immutable/')) {
    const answer = fetchOr(request, () => kept(pathname));
    if (isOnDemand(pathname))
      event.waitUntil(answer.then((response) => response.ok && keep(pathname, response.clone())));
    event.respondWith(answer);
  }
});
