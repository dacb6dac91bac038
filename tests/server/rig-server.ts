import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { NAME_COOKIE } from '$lib/collab/roles';
import { decodeImage } from '$lib/formats/image/decode';
import { Line } from '$lib/live/line';
import type { Company, News } from '$lib/live/protocol';
import { Replica } from '$lib/live/replica';
import { resume, standingOf } from '$lib/live/standing';
import { setFields } from '$lib/model/edits/set';
import type { EntityType } from '$lib/model/ids';
import { Textures } from '$lib/model/textures';
import type { Value } from '$lib/model/value';
import { Supplies } from '$lib/runtime/supplies';
import { Transport, type Order } from '$lib/runtime/transport';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { tempFolder } from '../support/cli';
import { RIG } from '../support/rig';
import { headersOf, host } from './host';
import { eventually } from './session';

export const SECRET = 'a secret for the tests';
const CLICK = { x: 40, y: 10, width: 80, height: 80, button: 'left' } as const;

export async function serveRig(hasFeed = false, files = RIG) {
  const feed = hasFeed ? { feed: {}, feedSecret: SECRET } : {};
  const dir = tempFolder(files);
  const { origin, project, invite, connect } = await host(dir, tempFolder(), feed);
  const connection = await connect();
  const { model } = connection;
  const [revision] = model.revisions.keys();
  const view = () => model.resolve(revision);
  const supplies = new Supplies({
    get textures() {
      return new Textures(connection.status.textures);
    },
    decode: ({ name }) => decodeImage(readFileSync(join(dir, 'textures', name))),
  });
  await supplies.fetch(view());
  const objectNamed = (name: string) => view().find('object', name, view().find('panel', 'Commands')) ?? '';
  const press = (name: string): Order => ({ type: 'press', object: objectNamed(name), click: CLICK });
  const release = (name: string): Order => ({ type: 'release', object: objectNamed(name) });

  /** A window without a screen. With a token, it comes from another machine. */
  function arrive(
    run: string,
    { name = 'Ann', from, token }: { name?: string; from?: Transport; token?: string } = {},
  ) {
    const replica = new Replica(catalog, view(), run === 'live', {
      supplies,
      askForState: () => (window.timesLost++, line.send({ type: 'state' })),
      onJump: () => window.jumps++,
    });
    if (from) resume(replica.transport, standingOf(from));
    const { timeline } = replica.transport;
    const window = {
      timesLost: 0,
      jumps: 0,
      drops: 0,
      isAsleep: false,
      ending: '',
      company: undefined as Company | undefined,
      news: [] as News[],
      socket: undefined as WebSocket | undefined,
      transport: replica.transport,
      timeline,
      read: (name: string, member = '') => timeline.run.read({ name, member }),
      order: (...orders: unknown[]) => orders.forEach((order) => line.send({ type: 'order', order: order as Order })),
      refusals: () => window.news.flatMap((news) => (news.type === 'refused' ? news.reason : [])),
      checksums: () => window.news.filter((news) => news.type === 'tick' && news.checksum !== undefined).length,
      leave: () => line.close(),
    };
    const headers = token ? headersOf(token) : { cookie: `${NAME_COOKIE}=${name}` };
    const line = new Line({
      origin,
      project,
      run,
      webSocket: function (url: string) {
        return (window.socket = new WebSocket(url, { headers }));
      } as never,
      onDrop: () => window.drops++,
      onEnd: (reason) => (window.ending = reason),
      onNews(news) {
        window.news.push(news);
        if (news.type === 'vacant') line.send({ type: 'start', revision, ...standingOf(replica.transport) });
        else if (news.type === 'company') window.company = news;
        else if (news.type !== 'refused') replica.receive(news);
        if (!isLoading) replica.catchUp(() => !window.isAsleep);
      },
    });
    let [isLoading, versions] = [false, supplies.versionsFor(view())];
    async function load() {
      const coming = supplies.fetch(view());
      [isLoading, versions] = [!!coming, supplies.versionsFor(view())];
      if (coming) await coming;
      isLoading = false;
      timeline.run.load(view());
    }
    model.onChange(load);
    connection.on(() => versions !== supplies.versionsFor(view()) && load());
    onTestFinished(() => line.close());
    return window;
  }

  return {
    origin: origin.replace('http', 'ws'),
    project,
    dir,
    invite,
    connection,
    revision,
    press,
    release,
    arrive,
    idOf: (type: EntityType, name: string) => view().find(type, name) ?? '',
    privateRun: () => new Transport(catalog, view(), false, supplies),
    edit: (type: EntityType, name: string, values: Record<string, Value>) =>
      connection.edit(setFields(model, revision, [view().find(type, name) ?? ''], Object.entries(values))),
    async join(...given: Parameters<typeof arrive>) {
      const window = arrive(...given);
      await eventually(() => expect(window.jumps).toBeGreaterThan(0));
      return window;
    },
  };
}

/** The status with which a socket is turned away. */
export async function statusOfSocket(url: string, headers = {}) {
  const [error] = await once(new WebSocket(url, { headers }), 'error');
  return Number(/\d{3}/.exec(error.message)?.[0]);
}
