import type { Change } from '$lib/model/model';
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Stamp, StampedWork, UnsavedEdit } from '../outbox';
import { rowsOf, stepsOf, unpack, type Row } from '../packing';
import type { ProjectInfo } from '../protocol';
import { bindSheaf, readSheaf } from '../sheaf';

/** To change what is stored, raise this and migrate in `upgrade`: somebody's only copy of an edit may be in there. */
const VERSION = 2;

/** A sheaf, or packed rows where version 1 wrote it. */
type Contents = string | Uint8Array;

function changesIn(contents: Contents): Change[] {
  return typeof contents === 'string' ? readSheaf(contents) : stepsOf(unpack<Row[]>(contents));
}

interface Schema extends DBSchema {
  /** By project: the document as it was last seen, for opening without the server. */
  copies: { key: string; value: { info: ProjectInfo; keptAt: number } };
  contents: { key: string; value: Contents };
  /** By page, since each tab has edits of its own. */
  work: {
    key: string;
    value: {
      project: string;
      epoch: string;
      keptAt: number;
      edits: { label: string; stamp?: Stamp; count?: number; steps: Row[] }[];
    };
    indexes: { project: string };
  };
  /** By page. Apart from the edits, because it is large and they change far more often. */
  bases: { key: string; value: Contents };
}

export interface Copy {
  readonly info: ProjectInfo;
  readonly contents: Iterable<Change>;
}

export interface ShelvedProject {
  readonly id: string;
  readonly info: ProjectInfo;
  readonly keptAt: number;
}

/** What this browser keeps of the server's projects, in IndexedDB. */
export class Shelf {
  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  /** There is none where the browser's storage is turned off, or a newer version has used it. */
  static async open(): Promise<Shelf | undefined> {
    try {
      const database = await openDB<Schema>('panelwright', VERSION, {
        upgrade(fresh, former) {
          if (former > 0) return;
          for (const name of ['copies', 'contents', 'bases'] as const) fresh.createObjectStore(name);
          fresh.createObjectStore('work').createIndex('project', 'project');
        },
        // A newer version in another tab cannot migrate while this one has it open.
        blocking: () => database.close(),
      });
      return new Shelf(database);
    } catch {
      return undefined;
    }
  }

  /** The most recently seen first. */
  async projects(): Promise<ShelvedProject[]> {
    const { store } = this.database.transaction('copies');
    const [ids, copies] = await Promise.all([store.getAllKeys(), store.getAll()]);
    return copies.map((copy, index) => ({ ...copy, id: ids[index] ?? '' })).sort((a, b) => b.keptAt - a.keptAt);
  }

  async copyOf(project: string): Promise<Copy | undefined> {
    const both = this.database.transaction(['copies', 'contents']);
    const [copy, sheaf] = await Promise.all([
      both.objectStore('copies').get(project),
      both.objectStore('contents').get(project),
    ]);
    return copy && sheaf ? { info: copy.info, contents: changesIn(sheaf) } : undefined;
  }

  async putCopy(project: string, { info, contents }: Copy): Promise<void> {
    const sheaf = bindSheaf(contents);
    const both = this.database.transaction(['copies', 'contents'], 'readwrite');
    const writes = [
      both.objectStore('copies').put({ info, keptAt: Date.now() }, project),
      both.objectStore('contents').put(sheaf, project),
    ];
    // The page may be closing.
    both.commit();
    await Promise.all([...writes, both.done]);
  }

  async dropCopy(project: string): Promise<void> {
    await Promise.all([this.database.delete('copies', project), this.database.delete('contents', project)]);
  }

  /** By page, the oldest first. */
  async workOn(project: string): Promise<Map<string, StampedWork>> {
    const both = this.database.transaction(['work', 'bases']);
    const found = await Promise.all(
      (await both.objectStore('work').index('project').getAllKeys(project)).map(async (page) => {
        const [work, base] = await Promise.all([
          both.objectStore('work').get(page),
          both.objectStore('bases').get(page),
        ]);
        return work && base ? [{ ...work, page, base }] : [];
      }),
    );
    const oldestFirst = found.flat().sort((a, b) => a.keptAt - b.keptAt);
    return new Map(
      oldestFirst.map(({ page, epoch, base, edits }) => [
        page,
        {
          epoch,
          base: changesIn(base),
          edits: edits.map((edit) => ({ ...edit, steps: stepsOf(edit.steps) })),
        },
      ]),
    );
  }

  /** Returns false, and writes nothing, if it has no base for the page: another page has taken its work over. */
  async putWork(
    page: string,
    project: string,
    epoch: string,
    edits: readonly UnsavedEdit[],
    base?: readonly Change[],
  ): Promise<boolean> {
    const sheaf = base && bindSheaf(base);
    const both = this.database.transaction(['work', 'bases'], 'readwrite', { durability: 'strict' });
    const write = async (): Promise<boolean> => {
      if (!(await (sheaf ? both.objectStore('bases').put(sheaf, page) : both.objectStore('bases').getKey(page))))
        return false;
      const rows = edits.map((edit) => ({ ...edit, steps: rowsOf(edit.steps) }));
      await both.objectStore('work').put({ project, epoch, keptAt: Date.now(), edits: rows }, page);
      return true;
    };
    return (await Promise.all([write(), both.done]))[0];
  }

  async dropWork(pages: readonly string[]): Promise<void> {
    const both = this.database.transaction(['work', 'bases'], 'readwrite');
    const deletions = pages.flatMap((page) => [
      both.objectStore('work').delete(page),
      both.objectStore('bases').delete(page),
    ]);
    await Promise.all([...deletions, both.done]);
  }

  close(): void {
    this.database.close();
  }
}
