import type { ControlKind } from '$lib/kinds/kind';
import type { Catalog } from '$lib/model/catalog';
import type { Resolution } from '$lib/model/resolution';
import { stepsIn } from '$lib/runtime/clock';
import type { Supplies } from '$lib/runtime/supplies';
import type { SystemKind } from '$lib/runtime/system-kind';
import { Timeline } from '$lib/runtime/timeline';
import { Transport } from '$lib/runtime/transport';
import { agrees } from './checksum';
import { withPast } from './past';
import type { Progress, Span } from './protocol';
import { resume } from './standing';

/** Further behind than this, as in a hidden tab or on a slow tablet, it jumps rather than catches up. */
const LONGEST_LAG = { seconds: 1, messages: 1000 };

/** The server keeps the checkpoints, so it alone knows how far a rewind can go. */
class FollowingTimeline extends Timeline {
  served: Span = [0, 0];

  override get span(): Span {
    const { steps, isLive } = this.run;
    return isLive ? super.span : [Math.min(this.served[0], steps), Math.max(this.served[1], steps)];
  }
}

/** A copy of a shared run that does what the server's has done, in the same steps. */
export class Replica {
  readonly transport: Transport;
  /** Whether the server's computer keeps up with the speed that is asked for. */
  keepsUp = true;
  readonly #timeline: FollowingTimeline;
  #waiting: Progress[] = [];
  /** Unless it is following, only a whole state is of use to it. */
  #footing: 'following' | 'lost' | 'asked' = 'asked';

  constructor(
    catalog: Catalog<ControlKind, SystemKind>,
    view: Resolution,
    isLive: boolean,
    private readonly host: { readonly supplies?: Supplies; askForState(): void; onJump(): void },
  ) {
    // Its own timeline is replaced at once, so that one is built on nothing.
    this.transport = new Transport(catalog, view.model.resolve(''), isLive);
    this.transport.timeline = this.#timeline = new FollowingTimeline(catalog, view, isLive, host.supplies);
  }

  receive(progress: Progress): void {
    if (progress.type === 'state' && progress.since === undefined) [this.#waiting, this.#footing] = [[], 'following'];
    if (this.#footing === 'following' && this.#waiting.push(progress) > LONGEST_LAG.messages) this.#lose();
  }

  /** Goes as far as the server has come, or as `hasTime` allows. It must not be called while supplies are coming. */
  catchUp(hasTime: () => boolean): void {
    let next = this.#waiting[0];
    while (next && this.#follow(next, hasTime)) {
      this.#waiting.shift();
      next = this.#waiting[0];
    }
    const last = this.#waiting.at(-1);
    const lag = last && last.type !== 'state' ? last.step - this.#timeline.run.steps : 0;
    if (lag > stepsIn(LONGEST_LAG.seconds * Math.max(1, this.transport.speed))) this.#lose();
    if (this.#footing !== 'lost') return;
    this.#footing = 'asked';
    this.host.askForState();
  }

  /** Returns false if the time ran out first. */
  #follow(progress: Progress, hasTime: () => boolean): boolean {
    const [timeline, { transport }] = [this.#timeline, this];
    if (progress.type === 'state') {
      const { state, since, span } = progress;
      resume(transport, { ...progress, state: since === undefined ? state : withPast(state, since, timeline) });
      timeline.served = span;
      this.host.onJump();
      return true;
    }
    while (timeline.run.steps < progress.step) {
      if (!hasTime()) return false;
      transport.step();
    }
    if (progress.type === 'order') {
      transport.obey(progress.order);
    } else {
      [timeline.served, this.keepsUp] = [progress.span, progress.keepsUp];
      if (progress.checksum !== undefined && !agrees(timeline.run.snapshot(), progress.checksum)) this.#lose();
    }
    return true;
  }

  #lose(): void {
    [this.#waiting, this.#footing] = [[], 'lost'];
  }
}
