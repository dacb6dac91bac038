import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { statOf } from '$lib/disk/files';
import type { DiskFolder } from '$lib/disk/folder';
import { describeRecovery } from '$lib/disk/recover';
import { Repository } from '$lib/disk/repository';
import { joinPath } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { SETTINGS_FILE } from '$lib/project/settings';
import { sameBytes } from '$lib/project/sources';
import { log } from './operations/log';

const POLL_MS = 100;
/** How long a file must stay gone or short before that counts as meant. */
const GRACE_MS = 1500;
/** An older lock is that of a git that has crashed, or that waits for someone to type a message. */
const GIT_LOCK_MS = 10_000;
/** After this the folder is read as it is, so that nothing can keep it from being read for good. */
const PATIENCE_MS = 25_000;
const LINE_FEED = 10;

/** Waits out the moments in which a folder's files say something that nobody means. */
export class Settling {
  readonly #repository: Promise<Repository | undefined>;
  readonly #told = new Set<string>();
  #settings: Uint8Array | undefined;
  #doubt = { files: '', since: 0 };
  #isStopped = false;

  constructor(private readonly folder: DiskFolder) {
    this.#repository = Repository.find(folder.root);
    this.#settings = this.#bytesOf(SETTINGS_FILE);
  }

  /** Call it outside a turn, so that edits go on meanwhile. `last` is the folder as it was last read. */
  async wait(last: () => Project | undefined = () => undefined): Promise<void> {
    const repository = await this.#repository;
    const deadline = performance.now() + PATIENCE_MS;
    const isUnsettled = (): boolean => this.#isBeingWritten(repository) || this.#isInDoubt(last());
    while (!this.#isStopped && performance.now() < deadline && isUnsettled()) await sleep(POLL_MS);
    this.#settings = this.#bytesOf(SETTINGS_FILE);
  }

  /** Completes or rolls back an export that was interrupted. Only the keeper does, in its turn. */
  recover(): void {
    for (const recovery of this.folder.recover()) {
      const sentence = describeRecovery(recovery);
      // A journal that is left alone is found again at each reading.
      if (!this.#told.has(recovery.journal + sentence)) log.warn({ folder: this.folder.root }, sentence);
      this.#told.add(recovery.journal + sentence);
    }
  }

  stop(): void {
    this.#isStopped = true;
  }

  #isBeingWritten(repository: Repository | undefined): boolean {
    const lock = repository && statOf(join(repository.gitDir, 'index.lock'));
    if (lock && Math.abs(Date.now() - lock.mtimeMs) < GIT_LOCK_MS) return true;
    return Boolean(statOf(this.folder.root)) && this.folder.unfinishedWrites().some(({ isRunning }) => isRunning);
  }

  /** Whether a file has lately gone or lost its end, as it does while an editor saves it. */
  #isInDoubt(last: Project | undefined): boolean {
    const known = new Map(this.#settings ? [[SETTINGS_FILE, this.#settings]] : []);
    for (const source of last?.snapshot.sources.values() ?? []) {
      if (!source.generatedFrom && !source.fault)
        known.set(joinPath(last?.settings.panelRoot ?? '', source.path), source.bytes);
    }
    const files = [...known].flatMap(([path, bytes]) => this.#lossIn(path, bytes) ?? []).join('\n');
    if (files !== this.#doubt.files) this.#doubt = { files, since: performance.now() };
    return files !== '' && performance.now() - this.#doubt.since < GRACE_MS;
  }

  /** Words for how a file may be unfinished, which change as it grows. */
  #lossIn(path: string, was: Uint8Array): string | undefined {
    if ((this.folder.stat(path)?.size ?? -1) >= was.length) return undefined;
    const is = this.#bytesOf(path);
    if (!is) return `${path} is gone`;
    const endsMidLine = was.at(-1) === LINE_FEED && is.at(-1) !== LINE_FEED;
    return endsMidLine || sameBytes(is, was.subarray(0, is.length)) ? `${path} ends at ${is.length}` : undefined;
  }

  #bytesOf(path: string): Uint8Array | undefined {
    try {
      return this.folder.read(path);
    } catch {
      // Reading the project says why.
      return undefined;
    }
  }
}
