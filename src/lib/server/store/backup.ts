// A backup is a SQLite store, so it has a version and its migrations, and it restores into either database.
import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt } from '$lib/disk/folder';
import { ProjectError } from '$lib/project/folder';
import { INVITATION } from '../access/invitations';
import type { Parameter, Queries } from './database';
import { insert } from './documents';
import { hasBrokenSeal, seal } from './seal';
import { Sqlite } from './sqlite';
import { projectIdOf, Store, type StoredProject } from './store';

/** The columns after `project`. */
const TABLES = {
  heads: ['epoch', 'sequence', 'base_sequence', 'keeper'],
  bases: ['data'],
  records: ['kind', 'id', 'data'],
  updates: ['sequence', 'data', 'is_return'],
  history: ['sequence', 'about', 'steps'],
};
/** A long history does not fit in memory. */
const PAGE = 500;

type Cells = Record<string, Parameter>;

async function copyProject(from: Queries, to: Queries, source: StoredProject, target: StoredProject): Promise<void> {
  await insert(to, 'projects', [[target.id, target.path, target.openedAt]]);
  for (const [table, columns] of Object.entries(TABLES)) {
    const select = `SELECT ${columns.join(', ')} FROM ${table} WHERE project = ?`;
    const write = (rows: Cells[]): Promise<void> =>
      insert(
        to,
        table,
        rows.map((row) => [target.id, ...columns.map((column) => row[column] ?? null)]),
      );
    if (columns[0] !== 'sequence') await write(await from.query(select, [source.id]));
    for (let last = columns[0] === 'sequence' ? -1 : undefined; last !== undefined;) {
      const sql = `${select} AND sequence > ? ORDER BY sequence LIMIT ${PAGE}`;
      const rows: (Cells & { sequence: number })[] = await from.query(sql, [source.id, last]);
      await write(rows);
      last = rows.at(-1)?.sequence;
    }
  }
}

/** Writes the whole store as it is at one moment, also while servers use it. Returns its projects. */
export async function backUp(store: Store, file: string): Promise<StoredProject[]> {
  if (existsSync(file)) throw new ProjectError(`${file} exists already, and a backup never replaces a file.`);
  const projects = await store.projects();
  const draft = `${file}.${randomUUID().slice(0, 8)}.partial`;
  attempt('write', file, () => writeFileSync(draft, '', { mode: 0o600 }));
  try {
    const backup = new Sqlite(draft);
    await store.database
      .frozen((from) =>
        backup.transaction(async (to) => {
          for (const project of projects) await copyProject(from, to, project, project);
        }),
      )
      .then(() => backup.gather())
      .finally(() => backup.close());
    attempt('write', file, () => seal(draft));
    attempt('write', file, () => renameSync(draft, file));
  } finally {
    for (const ending of ['', '-wal', '-shm']) rmSync(draft + ending, { force: true });
  }
  return projects;
}

export interface RestoreOptions {
  /** Without it, a project that the store has already is refused. */
  readonly replace: boolean;
  /** New folders for projects, by the paths that they had. */
  readonly moves: ReadonlyMap<string, string>;
}

export interface Restored extends StoredProject {
  /** Whether the store had it, and so kept the invitations that it had. */
  readonly wasThere: boolean;
}

async function restoreProjects(backup: Store, store: Store, { replace, moves }: RestoreOptions): Promise<Restored[]> {
  const [sources, present] = [await backup.projects(), await store.projects()];
  const stray = [...moves.keys()].find((path) => !sources.some((source) => source.path === path));
  if (stray !== undefined)
    throw new ProjectError(
      `The backup has no project at ${stray}. It has ${sources.map(({ path }) => path).join(', ')}.`,
    );
  const pairs = sources.map((source) => {
    const path = moves.get(source.path) ?? source.path;
    const id = projectIdOf(path);
    return { source, target: { ...source, id, path, wasThere: present.some((project) => project.id === id) } };
  });
  const taken = pairs.find(({ target }) => target.wasThere && !replace);
  if (taken)
    throw new ProjectError(`The store has ${taken.target.path} already. Add --replace to put the backup in its place.`);

  for (const { source, target } of pairs) {
    const { id, wasThere } = target;
    await store.database.exclusively(id, (session) =>
      session.transaction(async (to) => {
        const ofInvitations = 'FROM records WHERE project = ? AND kind = ?';
        const kept = await to.query<{ id: string; data: string }>(`SELECT id, data ${ofInvitations}`, [id, INVITATION]);
        await to.query('DELETE FROM projects WHERE id = ?', [id]);
        for (const table of Object.keys(TABLES)) await to.query(`DELETE FROM ${table} WHERE project = ?`, [id]);
        await copyProject(backup.database, to, source, target);
        // Browsers and running servers have gone on from the backup's state, and must not sync with it as if not.
        await to.query(`UPDATE heads SET epoch = ?, keeper = '' WHERE project = ?`, [randomUUID(), id]);
        if (!wasThere) return;
        // Whoever was revoked since the backup stays out.
        await to.query(`DELETE ${ofInvitations}`, [id, INVITATION]);
        await insert(
          to,
          'records',
          kept.map((row) => [id, INVITATION, row.id, row.data]),
        );
      }),
    );
  }
  return pairs.map(({ target }) => target);
}

function notWhole(file: string): ProjectError {
  return new ProjectError(`${file} is damaged, cut off or not a backup. Copy it again, or restore an earlier one.`);
}

/** For a file that has no seal, such as a copy of the store itself. */
async function refuseUnusable(backup: Store, file: string): Promise<void> {
  const faults = await backup.database
    .query(`SELECT 1 FROM pragma_integrity_check WHERE integrity_check != 'ok' LIMIT 1`)
    .catch((error: unknown) => [error]);
  if (faults.length > 0) throw notWhole(file);
  if ((await backup.projects()).length === 0)
    throw new ProjectError(`${file} holds no project, so it is not a backup to restore.`);
}

/** Each project is restored whole or not at all, and starts a new epoch. */
export async function restore(file: string, store: Store, options: RestoreOptions): Promise<Restored[]> {
  // Opening an older backup migrates it, which must not happen to the file itself.
  const folder = mkdtempSync(join(tmpdir(), 'panelwright-restore-'));
  try {
    const copy = join(folder, 'backup.db');
    attempt('read', file, () => copyFileSync(file, copy));
    if (hasBrokenSeal(copy)) throw notWhole(file);
    const backup = new Store(new Sqlite(copy, file));
    try {
      await refuseUnusable(backup, file);
      return await restoreProjects(backup, store, options);
    } finally {
      await backup.close();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
