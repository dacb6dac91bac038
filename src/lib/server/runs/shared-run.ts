import { catalog } from '$lib/catalog';
import type { RunListing } from '$lib/collab/protocol';
import { checksumOf } from '$lib/live/checksum';
import { withoutPast } from '$lib/live/past';
import { LONGEST_SILENCE_MS, RUN_ENDED, type Company, type News, type Request } from '$lib/live/protocol';
import { standingOf } from '$lib/live/standing';
import type { Step } from '$lib/model/case';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import type { Supplies } from '$lib/runtime/supplies';
import { Transport, type Order } from '$lib/runtime/transport';
import { stringify } from 'devalue';
import type { WebSocket } from 'ws';
import { log } from '../operations/log';
import type { Paced } from './pacer';
import { sendTo } from './wire';

const CHECKSUM_INTERVAL_MS = 2000;
/** Ten fingers on ten knobs come nowhere near it. */
const MAX_WAITING = 1000;
const POLICY_VIOLATION = 1008;

/** One window that has joined a run. */
export interface Member {
  readonly socket: WebSocket;
  readonly name: string;
  /** Whether it may start a run and work it. Otherwise it watches. */
  readonly mayOrder: boolean;
  /** The same for the live run. */
  readonly mayOperate: boolean;
}

export interface RunHost {
  readonly model: Model;
  readonly supplies: Supplies;
  /** Its listing has changed. */
  onChange(run: SharedRun): void;
  onEnd(run: SharedRun): void;
}

interface Errand {
  readonly member: Member;
  readonly request: Request | { readonly type: 'leave' };
}

export function tell({ socket }: Member, news: News): void {
  sendTo(socket, stringify(news));
}

function isSeek(errand: Errand | undefined): boolean {
  return errand?.request.type === 'order' && errand.request.order.type === 'seek';
}

/** The run that counts. It puts everyone's orders in one sequence, which their replicas follow. */
export class SharedRun implements Paced {
  readonly transport: Transport;
  /** With the placements that each is holding down, and the control that each of those had then. */
  readonly #members = new Map<Member, Map<Id, Id | undefined>>();
  /** All work waits for the run's turn, where it is paid for. */
  #errands: Errand[] = [];
  #isEdited = false;
  /** It stands still until its supplies are here. */
  #isLoading = false;
  #pictureVersions = '';
  #slowTurns = 0;
  readonly #lastTick = { step: -1, atMs: 0, checkedAtMs: 0 };

  constructor(
    readonly id: string,
    readonly revision: Id,
    protected readonly host: RunHost,
    readonly isLive = false,
  ) {
    this.transport = new Transport(catalog, host.model.resolve(revision), isLive, host.supplies);
    this.#isEdited = this.#awaitsSupplies();
  }

  get listing(): RunListing {
    const { id, revision, isLive } = this;
    return { id, revision, isLive, people: [...this.#members.keys()].map(({ name }) => name) };
  }

  join(member: Member): void {
    this.#members.set(member, new Map());
    this.announce();
    this.ask(member, { type: 'state' });
    member.socket.on('close', () => this.#errands.push({ member, request: { type: 'leave' } }));
  }

  ask(member: Member, request: Request): void {
    const errand = { member, request };
    // A dragged slider asks for many moments, and only the last is worth finding.
    if (isSeek(errand) && isSeek(this.#errands.at(-1))) this.#errands.pop();
    if (this.#errands.filter((each) => each.member === member).length < MAX_WAITING) this.#errands.push(errand);
    else member.socket.close(POLICY_VIOLATION, 'Too many orders at once.');
  }

  noteEdit(): void {
    this.#isEdited = true;
  }

  noteFiles(): void {
    const { model, supplies } = this.host;
    if (!this.isLive && supplies.versionsFor(model.resolve(this.revision)) !== this.#pictureVersions) this.noteEdit();
  }

  turn(seconds: number, hasTime: () => boolean): void {
    try {
      const keepsUp = hasTime() && this.work(seconds, hasTime);
      this.#slowTurns = keepsUp ? 0 : this.#slowTurns + 1;
      this.#tick();
    } catch (error) {
      log.error({ err: error, run: this.id }, 'A shared run has failed.');
      this.end('The run stopped on a fault in the server.');
    }
  }

  end(reason: string, code = RUN_ENDED): void {
    for (const { socket } of this.#members.keys()) socket.close(code, reason);
    this.#members.clear();
    this.#errands = [];
    this.host.onEnd(this);
  }

  /** Returns whether it kept up with the clock. */
  protected work(seconds: number, hasTime: () => boolean): boolean {
    if (this.#isEdited) {
      if (this.#isLoading || this.#awaitsSupplies()) return true;
      this.#isEdited = false;
      this.reload();
      this.#broadcast(this.#state(this.transport.timeline.run.steps));
    }
    for (let errand = this.#errands.shift(); errand; errand = hasTime() ? this.#errands.shift() : undefined)
      this.#do(errand);
    return this.transport.pass(seconds, hasTime);
  }

  protected reload(): void {
    this.transport.timeline.run.load(this.host.model.resolve(this.revision));
  }

  /** An order from one of the members, or the release of what one was holding. */
  protected take(_member: Member, order: Order): void {
    this.obey(order);
  }

  protected obey(order: Order): readonly Step[] {
    const step = this.transport.timeline.run.steps;
    const steps = this.transport.obey(order);
    if (order.type === 'seek') this.#broadcast(this.#state(step));
    else this.#broadcast(order.type === 'reset' ? this.#state() : { type: 'order', step, order });
    // Even while it is paused, an order changes how far the run can be wound forward.
    this.#lastTick.step = -1;
    return steps;
  }

  protected companyFor?(member: Member): Company['live'];

  /** Why this member may not give this order, if not. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the live run, which overrides this, goes by the order
  protected refusalOf({ mayOrder }: Member, _order: Order): string | undefined {
    return mayOrder ? undefined : 'A viewer can only watch a shared run. Leave it to try things out.';
  }

  protected announce(): void {
    const { revision, people } = this.listing;
    for (const member of this.#members.keys())
      tell(member, { type: 'company', revision, people, live: this.companyFor?.(member) });
    this.host.onChange(this);
  }

  #awaitsSupplies(): boolean {
    if (this.isLive) return false;
    const { model, supplies } = this.host;
    const view = model.resolve(this.revision);
    const coming = supplies.fetch(view);
    this.#pictureVersions = supplies.versionsFor(view);
    coming?.then(
      () => (this.#isLoading = false),
      (error: unknown) => {
        log.error({ err: error, run: this.id }, 'The supplies of a shared run could not be loaded.');
        this.end('The run has ended, because the server could not load its mechanics.');
      },
    );
    return (this.#isLoading = coming !== undefined);
  }

  #do({ member, request }: Errand): void {
    const held = this.#members.get(member);
    if (!held) return;
    if (request.type === 'state') return tell(member, this.#state());
    if (request.type === 'leave') return this.#leave(member, held);
    if (request.type !== 'order') return;
    const { order } = request;
    const reason = this.refusalOf(member, order);
    // What follows a refused press needs no answer of its own, and must not let go of someone else's control.
    if (order.type === 'release' && (this.isLive || reason) && !held.has(order.object)) return;
    if (reason !== undefined) return order.type === 'drag' ? undefined : tell(member, { type: 'refused', reason });
    if (order.type === 'release') return this.#release(member, order.object, held.get(order.object));
    const isHold = order.type === 'press' && order.click.button === 'left';
    const placement = isHold ? this.transport.timeline.run.view.entity(order.object) : undefined;
    if (placement) held.set(placement.id, placement.control);
    this.take(member, order);
  }

  /** An edit may have taken the placement from under the finger, and its control must still be let go. */
  #release(member: Member, object: Id, control: Id | undefined): void {
    const isParted = control !== undefined && this.transport.timeline.run.view.entity(object)?.control !== control;
    for (const held of this.#members.values()) held.delete(object);
    this.take(member, { type: 'release', object: isParted ? control : object });
  }

  #leave(member: Member, held: ReadonlyMap<Id, Id | undefined>): void {
    this.#members.delete(member);
    for (const [object, control] of held)
      if (![...this.#members.values()].some((others) => others.has(object))) this.#release(member, object, control);
    this.announce();
  }

  #state(since?: number): News {
    const { state, ...pace } = standingOf(this.transport);
    const { span } = this.transport.timeline;
    return { type: 'state', ...pace, span, since, state: since === undefined ? state : withoutPast(state, since) };
  }

  #tick(): void {
    const [last, nowMs, { run, span }] = [this.#lastTick, performance.now(), this.transport.timeline];
    if (run.steps === last.step && nowMs - last.atMs < LONGEST_SILENCE_MS) return;
    const checksum = nowMs - last.checkedAtMs < CHECKSUM_INTERVAL_MS ? undefined : checksumOf(run.snapshot());
    // One slow turn is no news.
    this.#broadcast({ type: 'tick', step: run.steps, span, keepsUp: this.#slowTurns < 3, checksum });
    [last.step, last.atMs] = [run.steps, nowMs];
    if (checksum !== undefined) last.checkedAtMs = nowMs;
  }

  #broadcast(news: News): void {
    const message = stringify(news);
    for (const { socket } of this.#members.keys()) sendTo(socket, message);
  }
}
