import { expect, test } from 'vitest';
import { Access } from './access';

const HOST = 'workshop.example';
const visit = (remoteAddress: string, headers = {}, url = '/') => ({
  url,
  headers: { host: `${HOST}:4747`, ...headers },
  socket: { remoteAddress },
});
const REFUSED = { refusal: expect.any(String) };

test('another machine needs the key, which its first visit turns into a cookie', () => {
  const access = new Access(HOST);
  expect(access.judge(visit('192.0.2.1'))).toEqual(REFUSED);
  expect(access.judge(visit('192.0.2.1', {}, `/?key=${new Access(HOST).key}`))).toEqual(REFUSED);
  const cookie = `panelwright_key=${access.key}`;
  expect(access.judge(visit('192.0.2.1', {}, `/?key=${access.key}`))).toEqual({
    isLocal: false,
    cookie: expect.stringContaining(cookie),
  });
  expect(access.judge(visit('192.0.2.1', { cookie: `other=1; ${cookie}` }))).toEqual({ isLocal: false });
});

test('the operator link makes an operator, and the other link does not', () => {
  const access = new Access(HOST);
  const mayOperateAfter = (key: string) => {
    const verdict = access.judge(visit('192.0.2.1', {}, `/?run=live&key=${key}`));
    return access.mayOperate(visit('192.0.2.1', { cookie: 'cookie' in verdict ? verdict.cookie : '' }));
  };
  expect([access.operatorKey, access.key].map(mayOperateAfter)).toEqual([true, false]);
});

test('only a request from this machine that nothing forwarded is the local user', () => {
  const access = new Access(HOST);
  for (const address of ['127.0.0.1', '::1', '::ffff:127.0.0.1'])
    expect(access.judge(visit(address))).toEqual({ isLocal: true });
  expect(access.judge(visit('127.0.0.1', { 'x-forwarded-for': '192.0.2.1' }))).toEqual(REFUSED);
});

test('another site may link to the editor, but not load anything from it', () => {
  const from = (dest: string) =>
    new Access(HOST).judge(visit('127.0.0.1', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': dest }));
  expect([from('document'), from('image'), from('iframe')]).toEqual([{ isLocal: true }, REFUSED, REFUSED]);
});
