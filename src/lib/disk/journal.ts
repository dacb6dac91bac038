// The record of a write under way: a hidden file at the top of the project. Its first line lists the files, and each
// further line is a stage that the write has reached. Its name says who writes, so that even an empty one does.
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname, uptime } from 'node:os';
import { basename, dirname, join } from 'node:path';
import * as v from 'valibot';
import { attempt, ownStatOf } from './files';

const FORMAT = 1;
const NAME = /^\.panelwright-([0-9a-f]{8})-([1-9]\d{0,9})-([0-9a-f]{8})\.journal$/;
const MAX_BYTES = 32 * 2 ** 20;
/** Another machine's process cannot be asked, and no write takes this long. */
const FOREIGN_WRITE_MS = 20_000;
/** Past this, a process with the writer's number is taken for a stranger that was given it again. */
const LOCAL_WRITE_MS = 3_600_000;

const ENTRY = v.object({ path: v.string(), before: v.nullable(v.string()), after: v.nullable(v.string()) });
const HEAD = v.object({ format: v.literal(FORMAT), files: v.array(ENTRY) });
const NEWER_HEAD = v.object({ format: v.pipe(v.number(), v.gtValue(FORMAT)) });

/** One file, by a path without links. `before` and `after` are hashes, or `null` where there is no file. */
export type Entry = v.InferOutput<typeof ENTRY>;

/** `replacing`: every draft is whole. `abandoned`: the writer has given up, though its process may live on. */
export type Stage = 'replacing' | 'abandoned';

export interface Journal {
  readonly name: string;
  /** Tells this write's drafts from any other's. */
  readonly token: string;
  readonly isRunning: boolean;
  readonly isReplacing: boolean;
  readonly files: readonly Entry[] | 'damaged' | 'newer';
}

export function hashOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** What is at a path now, as an entry would say it. A link is not followed. */
export function hashAt(path: string): string | null {
  const stats = ownStatOf(path);
  if (!stats) return null;
  if (stats.isSymbolicLink()) return `link to ${fs.readlinkSync(path)}`;
  return stats.isFile() ? hashOf(fs.readFileSync(path)) : 'no file';
}

export function draftOf(target: string, token: string): string {
  return join(dirname(target), `.${basename(target)}.${token}.tmp`);
}

function thisMachine(): string {
  return hashOf(hostname()).slice(0, 8);
}

export function nameJournal(): Pick<Journal, 'name' | 'token'> {
  const token = randomBytes(4).toString('hex');
  return { name: `.panelwright-${thisMachine()}-${process.pid}-${token}.journal`, token };
}

export function beginJournal(path: string, files: readonly Entry[]): void {
  fs.writeFileSync(path, `${JSON.stringify({ format: FORMAT, files })}\n`, { flag: 'wx', flush: true });
}

export function noteStage(path: string, stage: Stage): void {
  // Without O_CREAT, so that a write that was given up for dead and rolled back cannot go on.
  const file = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_APPEND);
  try {
    fs.writeSync(file, `${stage}\n`);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function isWriting(machine: string, pid: number, modifiedMs: number): boolean {
  const ageMs = Math.abs(Date.now() - modifiedMs);
  if (machine !== thisMachine()) return ageMs < FOREIGN_WRITE_MS;
  // A write is synchronous, so this process is not in the middle of one.
  if (pid === process.pid || ageMs > Math.min(LOCAL_WRITE_MS, uptime() * 1000)) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function filesIn(head: string): Journal['files'] {
  try {
    const value: unknown = JSON.parse(head);
    return v.is(NEWER_HEAD, value) ? 'newer' : v.parse(HEAD, value).files;
  } catch {
    return 'damaged';
  }
}

function textAt(path: string): string | undefined {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    // Its writer has just finished.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

function readJournal(root: string, name: string): Journal | undefined {
  const [, machine, pid, token] = NAME.exec(name) ?? [];
  const stats = token ? ownStatOf(join(root, name)) : undefined;
  if (!machine || !token || !stats?.isFile()) return undefined;
  const isAlive = isWriting(machine, Number(pid), stats.mtimeMs);
  // Read after asking about the writer, so that a dead one's journal is seen as it left it.
  const text = stats.size > MAX_BYTES ? '\n' : attempt('read', name, () => textAt(join(root, name)));
  if (text === undefined) return undefined;
  const [head, ...stages] = text.split('\n').slice(0, -1);
  return {
    name,
    token,
    isRunning: isAlive && !stages.includes('abandoned'),
    isReplacing: stages.includes('replacing'),
    // No draft is begun before the first line is whole.
    files: head === undefined ? [] : filesIn(head),
  };
}

export function findJournals(root: string): Journal[] {
  return attempt('list', root, () => fs.readdirSync(root)).flatMap((name) => readJournal(root, name) ?? []);
}
