import { catalog } from '$lib/catalog';
import type { RunListing } from '$lib/collab/protocol';
import { Line } from '$lib/live/line';
import { LIVE_RUN, type Company, type News, type Standing } from '$lib/live/protocol';
import { Replica } from '$lib/live/replica';
import { resume, standingOf } from '$lib/live/standing';
import type { Revision } from '$lib/model/revisions';
import { Transport } from '$lib/runtime/transport';
import type { Editor } from './editor.svelte';
import type { Preview, Remote } from './preview.svelte';

interface Seat {
  readonly line: Line;
  readonly replica: Replica;
  revision: Revision | undefined;
  /** Its replica has been the run, and so can stand in for it. */
  hasState: boolean;
}

function newRunId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');
}

/** Takes one window's preview into a shared run, and out again. `Editor.run` says which it is in. */
export class Sharing {
  /** Who is in it. Nothing while the server has not been reached. */
  company: Company | undefined = $state.raw();
  /** It has lost the server, rather than not reached it yet. */
  isDropped = $state(false);
  #seat: Seat | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly preview: Preview,
  ) {}

  get isLive(): boolean {
    return this.editor.run === LIVE_RUN;
  }

  /** Those that there are to join. */
  get others(): RunListing[] {
    const { status, run } = this.editor;
    return status.runs.filter(({ id, isLive, people }) => id !== run && (isLive || people.length > 0));
  }

  /** Opens the private run to others, as it stands. */
  share(): void {
    this.#enter(newRunId(), standingOf(this.preview.transport));
  }

  join(id: string): void {
    const { editor } = this;
    editor.go({ revision: editor.status.runs.find((run) => run.id === id)?.revision });
    this.#enter(id);
  }

  /** The run goes on in private from where it is. Outside data does not come along. */
  leave(): void {
    const seat = this.#seat;
    if (!seat) return;
    const { editor, preview } = this;
    const { transport } = seat.replica;
    const own = new Transport(catalog, editor.view, false, editor.supplies);
    if (seat.hasState && !this.isLive) {
      resume(own, standingOf(transport));
      // The revision may be another by now.
      own.timeline.run.load(editor.view);
    }
    this.close();
    editor.run = preview.remote = undefined;
    preview.use(own);
  }

  close(): void {
    this.#seat?.line.close();
    this.#seat = this.company = undefined;
    this.isDropped = false;
  }

  #enter(id: string, standing?: Standing): void {
    const { editor, preview } = this;
    this.close();
    const replica = new Replica(catalog, editor.view, id === LIVE_RUN, {
      supplies: editor.supplies,
      askForState: () => line.send({ type: 'state' }),
      onJump: () => {
        seat.hasState = true;
        preview.noteJump();
      },
    });
    if (standing) resume(replica.transport, standing);
    const line = new Line({
      origin: location.origin,
      project: editor.api.project,
      run: id,
      onNews: (news) => this.#hear(seat, news),
      onDrop: () => ([this.company, this.isDropped] = [undefined, true]),
      onEnd: (reason) => this.#end(reason),
    });
    const seat: Seat = (this.#seat = { line, replica, revision: editor.revision, hasState: standing !== undefined });
    editor.run = id;
    // It may say that the preview is private.
    editor.notice = undefined;
    preview.remote = this.#remoteFor(seat);
    preview.use(replica.transport);
  }

  #remoteFor(seat: Seat): Remote {
    const { line, replica } = seat;
    const { editor } = this;
    let beforeMs = performance.now();
    return {
      send: (order) => {
        if (this.company) line.send({ type: 'order', order });
        else if (order.type !== 'drag' && order.type !== 'release')
          editor.tell('The run cannot be reached just now, so nothing was done.');
      },
      catchUp: (hasTime) => {
        replica.catchUp(hasTime);
        // Outside data has to go stale on the screen, above all when nothing arrives to say so.
        if (this.isLive && this.isDropped) replica.transport.pass((performance.now() - beforeMs) / 1000, hasTime);
        beforeMs = performance.now();
        return replica.keepsUp;
      },
      load: (view) => {
        const [shown, former] = [editor.revision, seat.revision];
        if (shown?.id !== former?.id && shown?.name !== former?.name)
          return this.#end(`You have left the run, which is of ${former?.name}.`);
        seat.revision = shown;
        replica.transport.timeline.run.load(view);
      },
      abandon: () => this.#end('The run cannot be followed without its mechanics.'),
    };
  }

  #hear(seat: Seat, news: News): void {
    const { editor } = this;
    if (news.type === 'refused') {
      editor.tell(news.reason);
    } else if (news.type === 'vacant') {
      if (!seat.hasState || !seat.revision) return this.#end('That run has ended.');
      seat.line.send({ type: 'start', revision: seat.revision.id, ...standingOf(seat.replica.transport) });
    } else if (news.type === 'company') {
      // The list of runs may have been out of date when this one was joined.
      if (!this.company && editor.revisions.has(news.revision) && news.revision !== seat.revision?.id) {
        seat.revision = editor.revisions.get(news.revision);
        editor.go({ revision: news.revision });
      }
      [this.company, this.isDropped] = [news, false];
    } else {
      seat.replica.receive(news);
    }
  }

  #end(reason: string): void {
    const text = `${reason} This preview is ${this.isLive ? 'simulated, and ' : ''}private now.`;
    // Nobody may take a simulation for the real thing, so that notice stays until it is closed.
    if (this.isLive) this.editor.complain(text);
    else this.editor.tell(text);
    this.leave();
  }
}
