import type { ImportableVessel, ImportReport, ProjectStatus, RunningImport } from '$lib/collab/protocol';
import type { Author } from '$lib/collab/roles';
import { isError } from '$lib/model/problems';
import type { Keeper } from '../keeper';
import { log } from '../operations/log';
import { Refusal } from '../refusal';
import type { Importer } from './importer';

/** The importer reports far more often than anyone can read. */
const PROGRESS_MS = 250;
/** Another server that is silent for this long has gone, and its import with it. */
const SILENCE_MS = 15_000;

type ImportStatus = Pick<ProjectStatus, 'importable' | 'importing'>;

export interface ImportListener {
  onStatus(status: Partial<ImportStatus>): void;
  /** For the other servers, again and again while this one imports. */
  onOwnImport(running: RunningImport | null): void;
}

/** Imports the panels of the C++ in a project's own folder, one vessel at a time. */
export class Imports {
  #vessels: readonly ImportableVessel[] | undefined;
  #looking: Promise<void> | undefined;
  #own: RunningImport | undefined;
  #elsewhere: { running: RunningImport; timer: NodeJS.Timeout } | undefined;
  #announced: RunningImport | null = null;

  constructor(
    private readonly importer: Importer,
    private readonly keeper: Keeper,
    private readonly listener: ImportListener,
  ) {}

  get status(): ImportStatus {
    return { importable: this.#vessels ?? (this.importer.hasSource ? null : []), importing: this.#running };
  }

  get #running(): RunningImport | null {
    return this.#own ?? this.#elsewhere?.running ?? null;
  }

  /** Finds the source's vessels. That reads all of its code, so it is done only until some are found. */
  async look(): Promise<void> {
    if (this.#vessels?.length || !this.importer.hasSource) return;
    await (this.#looking ??= this.#findVessels().finally(() => (this.#looking = undefined)));
  }

  /** Resolves once what it wrote is in the document, merged with the unexported edits like any change on disk. */
  async run({ name }: Author, id: string): Promise<ImportReport> {
    await this.look();
    const vessel = this.#vessels?.find((each) => each.id === id);
    if (!vessel) throw new Refusal(404, `This project’s folder has no C++ with the panels of "${id}".`);
    this.refuseWhileRunning();
    const advance = (step: string, share: number): void => void (this.#own = { vessel, by: name, step, share });
    const announce = (): void => {
      this.#announce();
      this.listener.onOwnImport(this.#own ?? null);
    };
    advance('Starting', 0);
    announce();
    const timer = setInterval(announce, PROGRESS_MS);
    try {
      // This waits for an export that is under way, and mends one that was interrupted.
      await this.keeper.write(() => undefined);
      const { problems, ...imported } = await this.importer.import(id, advance);
      advance('Opening the panels', 1);
      announce();
      await this.keeper.write(() => undefined);
      return { ...imported, errors: problems.filter(isError) };
    } finally {
      clearInterval(timer);
      this.#own = undefined;
      announce();
    }
  }

  /** An import merges with the files as it first read them, and would undo whatever else was written since. */
  refuseWhileRunning(): void {
    if (!this.#running) return;
    const { by, vessel } = this.#running;
    throw new Refusal(409, `${by} is importing the ${vessel.label}. Try again when that has finished.`);
  }

  hearOtherServer(running: RunningImport | null): void {
    clearTimeout(this.#elsewhere?.timer);
    this.#elsewhere = running
      ? { running, timer: setTimeout(() => this.hearOtherServer(null), SILENCE_MS) }
      : undefined;
    this.#announce();
  }

  close(): void {
    clearTimeout(this.#elsewhere?.timer);
    this.importer.stop();
  }

  #announce(): void {
    if (this.#announced !== this.#running) this.listener.onStatus({ importing: (this.#announced = this.#running) });
  }

  async #findVessels(): Promise<void> {
    this.#vessels = await this.importer.findVessels().catch((error: unknown) => {
      if (!(error instanceof Refusal)) log.error({ err: error }, 'The source could not be searched for panels.');
      return [];
    });
    this.listener.onStatus({ importable: this.#vessels });
  }
}
