import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const run = promisify(execFile);
const DEBIAN = '/usr/lib/postgresql';
const BIN = [
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : []),
  ...(process.env.PATH ?? '').split(':'),
].find((folder) => existsSync(join(folder, 'initdb')));

/** In CI its absence fails the tests instead of skipping them. */
export const hasPostgres = BIN !== undefined || process.env.CI === 'true';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** It refuses to run as root. */
async function account() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = await Promise.all(['-u', '-g'].map((flag) => run('id', [flag, 'postgres'])));
  return { uid: Number(uid.stdout), gid: Number(gid.stdout) };
}

/** A PostgreSQL server of the tests' own, in a temporary folder and on loopback. */
export class Cluster {
  #folder = '';
  #port = 0;
  #databases = 0;
  #account: { uid: number; gid: number } | undefined;

  async create() {
    this.#folder = mkdtempSync(join(tmpdir(), 'panelwright-postgres-'));
    [this.#port, this.#account] = [await freePort(), await account()];
    if (this.#account) chownSync(this.#folder, this.#account.uid, this.#account.gid);
    await this.#run('initdb', '--no-sync', '--auth=trust', '--username=test', '--encoding=UTF8', '--locale=C');
    await this.start();
    return this;
  }

  async start() {
    const options = `-p ${this.#port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
    await this.#run('pg_ctl', 'start', '--wait', '--log', join(this.#folder, 'log'), '-o', options);
  }

  /** Without a checkpoint, as in a crash. */
  async kill() {
    await this.#run('pg_ctl', 'stop', '--wait', '--mode', 'immediate');
  }

  async destroy() {
    if (existsSync(join(this.#folder, 'postmaster.pid'))) await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Returns its URL. */
  async newDatabase() {
    const name = `store${++this.#databases}`;
    await this.ask('postgres', `CREATE DATABASE ${name}`);
    return this.#urlOf(name);
  }

  async ask(database: string, sql: string) {
    const client = new pg.Client(database.includes('://') ? database : this.#urlOf(database));
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }

  #urlOf(database: string) {
    return `postgres://test@127.0.0.1:${this.#port}/${database}`;
  }

  #run(program: string, ...args: string[]) {
    const options = { ...this.#account, cwd: this.#folder, env: { ...process.env, PGDATA: this.#folder } };
    return run(join(BIN ?? '', program), args, options);
  }
}
