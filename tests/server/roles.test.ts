import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encodeMessage } from '$lib/collab/messages';
import { CLOSE, MESSAGE } from '$lib/collab/protocol';
import { ROLES } from '$lib/collab/roles';
import { standingOf } from '$lib/live/standing';
import { Transport } from '$lib/runtime/transport';
import { MAX_JSON_BYTES } from '$lib/server/limits';
import { parse, stringify } from 'devalue';
import { writeVarString } from 'lib0/encoding';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { fingerprints, panelwright, tempFolder } from '../support/cli';
import { onBothStores } from '../support/stores';
import { headersOf } from './host';
import { presenceMessage, rawSocket, updateMessage } from './raw-socket';
import { statusOfSocket } from './rig-server';
import { eventually } from './session';
import { connectTo, serve, standFolder, valveOf } from './stand';

const ROUTES_DIR = fileURLToPath(new URL('../../src/routes', import.meta.url));
const P = '/api/projects/[project]';

/** Who each route is for, and how it answers them when it is asked with nothing in particular. */
const ROUTES: Record<string, [least: string, status: number]> = {
  'GET /': ['anyone', 307],
  'POST /api/join': ['anyone', 400],
  'GET /api/projects': ['anyone', 200],
  'POST /api/projects': ['local', 400],
  'GET /api/folders': ['local', 200],
  [`GET ${P}`]: ['viewer', 200],
  [`POST ${P}/excerpts`]: ['viewer', 400],
  [`POST ${P}/locations`]: ['viewer', 400],
  [`GET ${P}/export`]: ['viewer', 200],
  [`GET ${P}/zip`]: ['viewer', 200],
  [`GET ${P}/cpp`]: ['viewer', 400],
  [`GET ${P}/patch`]: ['viewer', 422],
  [`GET ${P}/textures/[...name]`]: ['viewer', 404],
  [`GET ${P}/meshes/[...name]`]: ['viewer', 404],
  [`GET ${P}/textures-of-mesh/[...name]`]: ['viewer', 404],
  [`GET ${P}/mesh-textures/[...name]`]: ['viewer', 404],
  [`GET ${P}/threads`]: ['viewer', 200],
  [`POST ${P}/history`]: ['viewer', 200],
  [`GET ${P}/history/[sequence]`]: ['viewer', 200],
  [`GET ${P}/versions`]: ['viewer', 200],
  [`POST ${P}/visit`]: ['viewer', 200],
  [`POST ${P}/threads`]: ['commenter', 400],
  [`PUT ${P}/threads/[thread]`]: ['commenter', 400],
  [`POST ${P}/threads/[thread]/comments`]: ['commenter', 400],
  [`PUT ${P}/comments/[comment]`]: ['commenter', 400],
  [`DELETE ${P}/comments/[comment]`]: ['commenter', 404],
  [`PUT ${P}/textures/[...name]`]: ['editor', 400],
  [`POST ${P}/export`]: ['editor', 200],
  [`POST ${P}/import`]: ['editor', 400],
  [`POST ${P}/accept`]: ['editor', 400],
  [`POST ${P}/cases`]: ['editor', 400],
  [`GET ${P}/lettering`]: ['editor', 400],
  [`POST ${P}/versions`]: ['editor', 400],
  [`PUT ${P}/versions/[version]`]: ['editor', 400],
  [`DELETE ${P}/versions/[version]`]: ['editor', 404],
  [`GET ${P}/invitations`]: ['owner', 200],
  [`POST ${P}/invitations`]: ['owner', 400],
  [`PUT ${P}/invitations/[invitation]`]: ['owner', 404],
  [`DELETE ${P}/invitations/[invitation]`]: ['owner', 404],
};

const OUTSIDERS = ['none', 'made up', 'expired', 'revoked', 'owner of another project'];
const RANKS = ['anyone', ...ROLES, 'local'];
const EVERYONE = [...OUTSIDERS, ...ROLES, 'local'];
const reaches = (who: string, least: string) => Math.max(0, RANKS.indexOf(who)) >= RANKS.indexOf(least);

test('the table has every route', () => {
  const files = readdirSync(ROUTES_DIR, { recursive: true, encoding: 'utf8' }).map((file) =>
    file.replaceAll('\\', '/'),
  );
  expect(
    files.filter((file) => /\.server\.[jt]s$/.test(file)),
    'pages load nothing on the server',
  ).toEqual([]);
  const routes = files
    .filter((file) => file.endsWith('+server.ts'))
    .flatMap((file) =>
      [...readFileSync(join(ROUTES_DIR, file), 'utf8').matchAll(/^export (?:const|(?:async )?function) (\w+)/gm)].map(
        ([, method]) => `${method} /${file.replace(/\/?\+server\.ts$/, '')}`,
      ),
    );
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
});

onBothStores((newData) =>
  test('every route and every message is for its roles, and for nobody else', async () => {
    const [dir, another] = [standFolder(), standFolder()];
    const server = await serve(dir, await newData(), [another, '--log-level', 'debug']);
    const project = await server.home();
    const ask = (method: string, path: string, headers = {}, body: unknown = {}) =>
      fetch(server.url + path, {
        method,
        redirect: 'manual',
        headers: { ...headers, 'Content-Type': 'application/json' },
        body: method === 'GET' ? undefined : JSON.stringify(body),
      });
    const invite = async (role: string, terms = {}, to = project) =>
      (await ask('POST', `/api/projects/${to}/invitations`, {}, { name: role, role, ...terms })).json();
    const { recent } = await (await ask('GET', '/api/projects')).json();
    const revoked = await invite('owner');
    await ask('DELETE', `/api/projects/${project}/invitations/${revoked.invitation.id}`);
    const tokens: Record<string, string> = {
      'made up': 'x'.repeat(32),
      expired: (await invite('owner', { expiresAt: Date.now() - 1 })).token,
      revoked: revoked.token,
      'owner of another project': (await invite('owner', {}, recent.find(({ id }) => id !== project).id)).token,
    };
    for (const role of ROLES) tokens[role] = (await invite(role)).token;
    const headersFor = (who: string) => (who === 'local' ? {} : headersOf(tokens[who]));
    const [seen, wanted]: Record<string, unknown>[] = [{}, {}];
    const note = (name: string, outcome: unknown, expected: unknown) =>
      ([seen[name], wanted[name]] = [outcome, expected]);
    const before = fingerprints(dir);

    for (const [route, [least, status]] of Object.entries(ROUTES)) {
      const [method, pattern] = route.split(' ');
      const path = pattern.replace('[project]', project).replace(/\[.+?\]/g, '1');
      for (const who of EVERYONE) {
        const refusal = OUTSIDERS.includes(who) && least !== 'local' ? 401 : 403;
        note(
          `${route} as ${who}`,
          (await ask(method, path, headersFor(who))).status,
          reaches(who, least) ? status : refusal,
        );
      }
    }

    const lou = await connectTo(() => server.url, project);
    const { epoch } = lou.info;
    const sockets = server.url.replace('http', 'ws');
    const [revision] = lou.model.revisions.keys();
    const start = {
      type: 'start',
      revision,
      ...standingOf(new Transport(lou.model.catalog, lou.model.resolve(revision))),
    };
    async function inRun(run: string, who: string, ...requests: unknown[]) {
      const socket = new WebSocket(`${sockets}/run/${project}/${run}`, { headers: headersFor(who) });
      onTestFinished(() => socket.terminate());
      const heard: string[] = [];
      socket.on('message', (data) => heard.push(parse(String(data)).type));
      socket.on('close', () => heard.push('closed'));
      socket.on('open', () => requests.forEach((request) => socket.send(stringify(request))));
      return (...types: string[]) =>
        eventually(() => heard.find((type) => types.includes(type)) ?? expect.fail(String(heard)));
    }
    await (
      await inRun('shared', 'local', start)
    )('state');

    for (const [index, who] of EVERYONE.entries()) {
      for (const path of [`sync/${project}?epoch=${epoch}`, `run/${project}/shared`])
        if (OUTSIDERS.includes(who))
          note(`${path} as ${who}`, await statusOfSocket(`${sockets}/${path}`, headersFor(who)), 401);
      note(`the feed as ${who}`, await statusOfSocket(`${sockets}/feed/v1`, headersFor(who)), 403);
      note(
        `the metrics as ${who}`,
        (await ask('GET', '/metrics', headersFor(who))).status,
        who === 'local' ? 200 : 401,
      );
      note(`the health as ${who}`, await (await ask('GET', '/healthz', headersFor(who))).json(), { status: 'ok' });
      const listed = (await (await ask('GET', '/api/projects', headersFor(who))).json()).recent.map(({ id }) => id);
      note(`the list as ${who}`, listed.includes(project), !OUTSIDERS.includes(who));
      if (OUTSIDERS.includes(who)) continue;

      const raw = await rawSocket(server.url, project, epoch, headersFor(who));
      const text = (type: number, value: object) =>
        encodeMessage(type as never, (encoder) => writeVarString(encoder, JSON.stringify(value)));
      const messages: Record<keyof typeof MESSAGE, Uint8Array[]> = {
        saved: [],
        awareness: [presenceMessage(index, 1, { color: '#000000' })],
        status: [text(MESSAGE.status, { name: 'Forged' })],
        preface: [text(MESSAGE.preface, { label: 'Edit', seen: 1e9, isReturning: false })],
        sync: [updateMessage(raw.record(() => raw.fields.set(raw.keyOf(`by_${who}`), 1)))],
      };
      expect(Object.keys(messages).sort()).toEqual(Object.keys(MESSAGE).sort());
      for (const [name, sent] of Object.entries(messages))
        note(
          `${name} as ${who}`,
          await raw.send(...sent),
          name !== 'sync' || reaches(who, 'editor') ? 'taken' : CLOSE.forbidden,
        );

      const mayOrder = reaches(who, 'commenter');
      const ordered = await inRun(
        'shared',
        who,
        { type: 'state' },
        { type: 'order', order: { type: 'speed', speed: 1 } },
      );
      note(`watching a run as ${who}`, await ordered('state', 'closed'), 'state');
      note(`an order as ${who}`, await ordered('order', 'refused'), mayOrder ? 'order' : 'refused');
      note(
        `starting a run as ${who}`,
        await (
          await inRun(who, who, start)
        )('state', 'closed'),
        mayOrder ? 'state' : 'closed',
      );
    }
    expect(seen).toEqual(wanted);
    await eventually(() =>
      expect(Object.keys(valveOf(lou)).filter((key) => key.startsWith('by_'))).toEqual([
        'by_editor',
        'by_owner',
        'by_local',
      ]),
    );
    expect([lou.status.name === 'Forged', fingerprints(dir)]).toEqual([false, before]);

    const lines = server.output.split('\n').filter((line) => line.startsWith('{'));
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ msg: 'Connected', role: 'viewer', project }),
    );
    for (const token of Object.values(tokens)) expect(server.output).not.toContain(token);
  }),
);

test('behind a tunnel nobody is local, and a link from the command line lets one person in', async () => {
  const [dir, data, url] = [standFolder(), tempFolder(), 'https://panels.example'];
  const secret = 'the secret of the metrics';
  const server = await serve(dir, data, ['--public-url', url], { PANELWRIGHT_METRICS_SECRET: secret });
  const invite = (...args: string[]) =>
    JSON.parse(panelwright(['invite', dir, '--data', data, '--format', 'json', ...args]).stdout);
  const { invitation, token, links } = invite('--name', 'Ann', '--role', 'owner', '--days', '2', '--url', url);
  expect(links).toEqual([`${url}/join#${token}`]);
  const post = (path: string, body: string) =>
    fetch(server.url + path, { method: 'POST', body, headers: { origin: url, 'Content-Type': 'application/json' } });
  const joined = await post('/api/join', JSON.stringify({ token }));
  const [{ project }, cookie] = [await joined.json(), joined.headers.get('set-cookie') ?? ''];
  expect(cookie).toMatch(/; HttpOnly; SameSite=Lax; Secure$/);
  const statusOf = async (path: string, headers = {}) => (await fetch(server.url + path, { headers })).status;
  const own = { cookie: cookie.split(';')[0] };
  expect([await statusOf(`/api/projects/${project}`), await statusOf(`/api/projects/${project}`, own)]).toEqual([
    401, 200,
  ]);
  expect([await statusOf('/api/folders'), await statusOf('/api/folders', own)]).toEqual([403, 403]);
  expect([await statusOf('/metrics'), await statusOf('/metrics', { authorization: `Bearer ${secret}` })]).toEqual([
    401, 200,
  ]);
  expect((await post('/api/join', ' '.repeat(MAX_JSON_BYTES + 1))).status).toBe(413);
  expect((await fetch(`${server.url}/start`)).headers.get('content-security-policy')).toMatch(
    /script-src 'self' 'wasm-unsafe-eval' 'sha256-[^ ]+';/,
  );

  const ann = await connectTo(() => server.url, project, token);
  for (const name of readdirSync(data)) expect(readFileSync(join(data, name)).includes(token)).toBe(false);
  expect(invite('--list')).toEqual({ invitations: [invitation] });
  invite('--revoke', invitation.id);
  await eventually(() => expect(ann.exclusion).toContain('revoked'));
  expect(server.output).not.toContain(token);
});
