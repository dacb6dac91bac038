import { expect, test } from 'vitest';
import { Site } from './site';

const visit = (remoteAddress: string, headers = {}) => ({
  headers: { host: 'localhost:4747', ...headers },
  socket: { remoteAddress },
});

test('only a request from this machine that nothing forwarded is the local user', () => {
  const site = new Site('0.0.0.0');
  for (const address of ['127.0.0.1', '::1', '::ffff:127.0.0.1']) expect(site.isLocal(visit(address))).toBe(true);
  expect(site.isLocal(visit('192.0.2.1'))).toBe(false);
  for (const header of ['forwarded', 'via', 'x-forwarded-for', 'x-forwarded-proto', 'x-real-ip', 'cf-connecting-ip'])
    expect([header, site.isLocal(visit('127.0.0.1', { [header]: 'anything' }))]).toEqual([header, false]);
  expect(site.isLocal(visit('127.0.0.1', { host: 'workshop.example' }))).toBe(false);
});

test('with a public address nobody is local, and its pages are let in whichever host the proxy names', () => {
  const site = new Site('127.0.0.1', new URL('https://panels.example'));
  expect(site.isLocal(visit('127.0.0.1'))).toBe(false);
  const refusalOf = (host: string, origin: string) => site.refusalOf(visit('127.0.0.1', { host, origin }));
  for (const host of ['panels.example', '127.0.0.1:4747']) {
    expect(refusalOf(host, 'https://panels.example')).toBeUndefined();
    for (const origin of ['http://panels.example', 'https://panels.example:8443', 'https://elsewhere.example'])
      expect(refusalOf(host, origin)).toContain('other sites');
  }
  expect(refusalOf('elsewhere.example', 'https://panels.example')).toContain('host name');
});

test('another site may link to the editor, but not load anything from it', () => {
  const isRefused = (dest: string) =>
    new Site('127.0.0.1').refusalOf(visit('127.0.0.1', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': dest })) !==
    undefined;
  expect(['document', 'image', 'iframe'].map(isRefused)).toEqual([false, true, true]);
});
