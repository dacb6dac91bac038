import { CLOSE, type RunListing } from '$lib/collab/protocol';
import { checksumOf } from '$lib/live/checksum';
import { LIVE_RUN, RUN_ENDED, type Request } from '$lib/live/protocol';
import { resume } from '$lib/live/standing';
import type { Model } from '$lib/model/model';
import { didYouMean } from '$lib/model/problems';
import { revisionNamed } from '$lib/model/revisions';
import { ProjectError } from '$lib/project/folder';
import type { Supplies } from '$lib/runtime/supplies';
import { keepWatch } from '../heartbeat';
import { Allowance, MESSAGE_RATE } from '../limits';
import { LiveRun } from './live-run';
import type { Pacer } from './pacer';
import { readRequest } from './requests';
import { SharedRun, tell, type Member, type RunHost } from './shared-run';
import { PING_INTERVAL_MS } from './wire';

/** Besides the live one. */
export const MAX_RUNS = 8;
const MAX_MEMBERS = 50;
/** Long enough for a reload, or a walk to another screen. */
export const LINGER_MS = 5 * 60_000;
const RUN_ID = /^[\w-]{1,40}$/;

/** The shared runs of one project. */
export class Runs {
  readonly #runs = new Map<string, SharedRun>();
  /** Those that nobody is in, the longest empty first. They stand still. */
  readonly #lingering = new Map<SharedRun, ReturnType<typeof setTimeout>>();
  readonly #host: RunHost;
  readonly #stopFollowing: () => void;
  #liveRevision: string | undefined;

  constructor(
    private readonly model: Model,
    supplies: Supplies,
    private readonly pacer: Pacer,
    private readonly onChange: () => void,
  ) {
    this.#host = { model, supplies, onChange: (run) => this.#review(run), onEnd: (run) => this.#forget(run) };
    this.#stopFollowing = model.onChange(() => {
      for (const run of [...this.#runs.values()]) {
        if (model.revisions.has(run.revision)) run.noteEdit();
        else run.end('The run has ended, because its revision was deleted.');
      }
    });
  }

  get listings(): RunListing[] {
    return [...this.#runs.values()].map(({ listing }) => listing);
  }

  /** It starts again after a fault, or when its revision comes back, as with a checkout of another branch. */
  live(): LiveRun | undefined {
    const [name, running] = [this.#liveRevision, this.#runs.get(LIVE_RUN)];
    if (running instanceof LiveRun) return running;
    const revision = name === undefined ? undefined : revisionNamed(this.model.revisions, name);
    if (!revision) return undefined;
    const run = new LiveRun(revision.id, this.#host);
    this.#runs.set(run.id, run);
    this.pacer.add(run);
    this.onChange();
    return run;
  }

  /** Keeps a live run going on the revision of this name, or else on the first. Returns its name. */
  goLive(wanted: string | undefined): string {
    const names = [...this.model.revisions.values()].map(({ name }) => name);
    const name = wanted ?? names[0];
    if (name === undefined) throw new ProjectError('The project has no panels yet, so there is nothing to feed.');
    if (!names.includes(name))
      throw new ProjectError(`There is no revision "${name}". ${didYouMean(name, names)}`.trim());
    this.#liveRevision = name;
    this.live();
    return name;
  }

  join(id: string, member: Member): void {
    const { socket } = member;
    if (!RUN_ID.test(id)) return socket.close(RUN_ENDED, 'The link does not name a run.');
    if (id === LIVE_RUN && !this.live()) return socket.close(RUN_ENDED, 'This project has no live run.');
    keepWatch(socket, PING_INTERVAL_MS);
    const messages = new Allowance(MESSAGE_RATE);
    let run = this.#runs.get(id);
    if (run) this.#admit(run, member);
    else if (!member.mayOrder) return socket.close(RUN_ENDED, 'That run is not going, and a viewer cannot start one.');
    else tell(member, { type: 'vacant' });
    socket.on('message', (data: Buffer) => {
      if (socket.readyState !== socket.OPEN) return;
      if (!messages.take()) return socket.close(CLOSE.tooMuch, 'Too much at once.');
      const request = readRequest(String(data));
      if (run && request) return run.ask(member, request);
      if (run) return tell(member, { type: 'refused', reason: 'The server did not understand that order.' });
      // Someone else may have brought it back in the meantime.
      const found = this.#runs.get(id) ?? this.#start(id, request);
      if (typeof found === 'string') socket.close(RUN_ENDED, found);
      else this.#admit((run = found), member);
    });
  }

  /** The folder has been read again. */
  noteFiles(): void {
    for (const run of this.#runs.values()) run.noteFiles();
  }

  close(): void {
    this.#stopFollowing();
    for (const run of [...this.#runs.values()]) run.end('The server is stopping.', CLOSE.stopping);
  }

  #admit(run: SharedRun, member: Member): void {
    if (run.listing.people.length < MAX_MEMBERS) run.join(member);
    else member.socket.close(RUN_ENDED, `A run takes at most ${MAX_MEMBERS} windows.`);
  }

  /** The run, or why there is none. */
  #start(id: string, request: Request | undefined): SharedRun | string {
    const unreadable = 'The run cannot be shared, because the server cannot read its state.';
    if (request?.type !== 'start') return unreadable;
    if (!this.model.revisions.has(request.revision)) return 'The run has ended, because its revision is gone.';
    const isFull = (): boolean => this.#runs.size - Number(this.#runs.has(LIVE_RUN)) >= MAX_RUNS;
    if (isFull()) [...this.#lingering.keys()][0]?.end('');
    if (isFull()) return `A project has at most ${MAX_RUNS} shared runs. Join one of them.`;
    try {
      const run = new SharedRun(id, request.revision, this.#host);
      resume(run.transport, request);
      // It visits every value, so what could never be sent on shows here.
      checksumOf(request.state.snapshot);
      this.#runs.set(id, run);
      this.pacer.add(run);
      return run;
    } catch {
      return unreadable;
    }
  }

  #review(run: SharedRun): void {
    if (this.#runs.get(run.id) !== run) return;
    if (run.listing.people.length > 0) {
      if (this.#stopLingering(run)) this.pacer.add(run);
    } else if (!run.isLive) {
      this.pacer.remove(run);
      this.#lingering.set(
        run,
        setTimeout(() => run.end(''), LINGER_MS),
      );
    }
    this.onChange();
  }

  #stopLingering(run: SharedRun): boolean {
    clearTimeout(this.#lingering.get(run));
    return this.#lingering.delete(run);
  }

  #forget(run: SharedRun): void {
    this.#stopLingering(run);
    this.pacer.remove(run);
    this.#runs.delete(run.id);
    this.onChange();
  }
}
