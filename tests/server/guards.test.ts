import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { request, type OutgoingHttpHeaders } from 'node:http';
import { join } from 'node:path';
import { blankDds } from '$lib/formats/image/blank-dds';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { copyLander, fingerprints, panelwright, tempFolder } from '../support/cli';
import { serveLander } from './session';

/** Unlike `fetch`, it sends the headers and the path exactly as given. */
async function statusOf(origin: string, path: string, headers: OutgoingHttpHeaders = {}) {
  const [response] = await once(request(origin, { path, headers }).end(), 'response');
  response.resume();
  return response.statusCode;
}

test('it listens on loopback, and refuses a foreign Host or Origin on pages, routes and sockets', async () => {
  const { server, project } = await serveLander();
  const { hostname, port } = new URL(server.url);
  expect(hostname).toBe('127.0.0.1');
  const foreign = [
    { host: `elsewhere.example:${port}` },
    { origin: 'http://elsewhere.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ];
  for (const path of ['/start', `/api/projects/${project}`, '/icon.svg']) {
    expect(await statusOf(server.url, path, { host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(
      200,
    );
    for (const headers of foreign) expect(await statusOf(server.url, path, headers)).toBe(403);
  }
  for (const headers of foreign) {
    const [error] = await once(new WebSocket(`ws://127.0.0.1:${port}/sync/${project}`, { headers }), 'error');
    expect(error.message).toContain('403');
  }
});

test('textures are read and written only inside the project', async () => {
  const picture = blankDds(8, 8, '#000000');
  const outside = tempFolder({ 'secret.dds': picture });
  const dir = copyLander();
  // A junction on Windows, which needs no privilege.
  symlinkSync(outside, join(dir, 'textures', 'linked'), 'junction');
  const { server, api, project } = await serveLander(dir);
  const before = [fingerprints(dir), fingerprints(outside)];

  expect((await fetch(`${api}/textures/PW_BUTTON.png`)).status).toBe(200);
  for (const name of [
    'linked/secret.dds',
    '..%2FLander%2FBase.toml',
    '..%5CLander%5CBase.toml',
    encodeURIComponent(join(outside, 'secret.dds')),
  ]) {
    expect(await statusOf(server.url, `/api/projects/${project}/textures/${name}`)).toBe(404);
  }
  for (const name of ['linked/new.dds', '..%2Fnew.dds', '..%5Cnew.dds', '%2Fnew.dds', 'new.toml', 'nul.dds']) {
    const response = await fetch(`${api}/textures/${name}`, {
      method: 'PUT',
      body: picture as BodyInit,
      headers: { 'Content-Type': 'application/octet-stream' },
    });
    expect([name, response.status]).toEqual([name, name.startsWith('linked') ? 422 : 400]);
  }
  expect([fingerprints(dir), fingerprints(outside)]).toEqual(before);
  expect((await fetch(`${server.url}/api/projects/unknown`)).status).toBe(404);
});

test('an upload of a real background is stored, and never replaces another picture', async () => {
  const { dir, api } = await serveLander();
  const put = (name: string, bytes: Uint8Array) =>
    fetch(`${api}/textures/${name}`, {
      method: 'PUT',
      body: bytes as BodyInit,
      headers: { 'Content-Type': 'application/octet-stream' },
    });
  const background = blankDds(4096, 2048, '#404040');
  expect((await put('back.dds', background)).status).toBe(200);
  expect((await put('back.dds', background)).status).toBe(200);
  expect((await put('BACK.dds', blankDds(8, 8, '#000000'))).status).toBe(409);
  expect(await (await put('cut.dds', background.slice(0, 1000))).json()).toEqual({
    message: expect.stringContaining('cut off'),
  });
  expect(readFileSync(join(dir, 'textures/back.dds')).equals(background)).toBe(true);
});

test('a port in use and a missing folder each give one sentence', async () => {
  const { server } = await serveLander();
  const { port } = new URL(server.url);
  const serve = (dir: string) => panelwright(['serve', dir, '--port', port, '--data', tempFolder()]);
  expect(serve(copyLander())).toEqual({
    status: 2,
    stdout: '',
    stderr: `Port ${port} is in use or not allowed. Choose another with --port.\n`,
  });
  expect(serve('no/such/folder')).toEqual({
    status: 2,
    stdout: '',
    stderr: 'Cannot open no/such/folder: it does not exist.\n',
  });
});
