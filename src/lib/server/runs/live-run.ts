import { LIVE_RUN, RUN_ENDED, type Company } from '$lib/live/protocol';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import { revisionName } from '$lib/model/revisions';
import { spellSignal } from '$lib/model/signals';
import type { Setting } from '$lib/runtime/actions';
import type { Order } from '$lib/runtime/transport';
import type { WebSocket } from 'ws';
import { keepWatch } from '../heartbeat';
import { FEED_VERSION, readFromPeer, type ToPeer } from './feed-messages';
import { FeedSignals } from './feed-signals';
import { SharedRun, type Member, type RunHost } from './shared-run';
import { PING_INTERVAL_MS, sendTo } from './wire';

const PEER_TAKEN = 4409;
const MAX_ERRORS_PER_MESSAGE = 20;

/** The run that fronts something real: a peer sends its signals, and gets what the operators do. */
export class LiveRun extends SharedRun {
  #peer: WebSocket | undefined;
  #signals: FeedSignals;
  /** The latest of each since the last turn, so that a fast peer costs the others no more than a slow one. */
  readonly #readings = new Map<string, { setting: Setting; freshSeconds: number }>();
  readonly #reported = new Map<string, Setting>();

  constructor(revision: Id, host: RunHost) {
    super(LIVE_RUN, revision, host, true);
    this.#signals = new FeedSignals(this.transport.timeline.run);
  }

  connect(peer: WebSocket): void {
    if (this.#peer) return peer.close(PEER_TAKEN, 'Another peer is connected.');
    this.#peer = peer;
    keepWatch(peer, PING_INTERVAL_MS);
    peer.on('message', (data: Buffer) => this.#hear(String(data)));
    peer.on('close', () => {
      this.#peer = undefined;
      this.announce();
    });
    const { settings, described } = this.#signals;
    this.#tellPeer({
      type: 'hello',
      version: FEED_VERSION,
      revision: revisionName(this.host.model.revisions, this.revision),
      controls: Object.fromEntries(settings.map(({ signal, value }) => [spellSignal(signal), value])),
      signals: described,
    });
    this.announce();
  }

  override end(reason: string, code = RUN_ENDED): void {
    this.#peer?.close(code, reason);
    super.end(reason, code);
  }

  protected override work(seconds: number, hasTime: () => boolean): boolean {
    for (const [freshSeconds, readings] of groupBy(this.#readings.values(), (each) => each.freshSeconds))
      this.obey({ type: 'feed', settings: readings.map(({ setting }) => setting), freshSeconds });
    if (this.#reported.size > 0) this.obey({ type: 'set', settings: [...this.#reported.values()] });
    this.#readings.clear();
    this.#reported.clear();
    return super.work(seconds, hasTime);
  }

  /** A new default would move a control without the peer's knowing, and whoever edits need not be an operator. */
  protected override reload(): void {
    const { run } = this.transport.timeline;
    const { settings } = this.#signals;
    super.reload();
    for (const { signal, value } of settings) if (run.read(signal) !== value) run.set(signal, value);
    this.#signals = new FeedSignals(run);
  }

  protected override companyFor({ mayOperate }: Member): Company['live'] {
    return { hasPeer: this.#peer !== undefined, mayOperate };
  }

  protected override refusalOf({ mayOperate }: Member, { type }: Order): string | undefined {
    if (type !== 'press' && type !== 'drag' && type !== 'release')
      return 'This run is live, so it takes nothing but presses on its controls. Leave it to try things out.';
    if (!mayOperate) return 'This run is live, and you are watching. An owner can make you an operator.';
    // Otherwise the peer would meet it on its return, at a moment that nobody chose.
    return this.#peer || type === 'release' ? undefined : 'No peer is connected, so the controls stay as they are.';
  }

  protected override take({ name: by }: Member, order: Order): void {
    for (const step of this.obey(order))
      if ('set' in step) this.#tellPeer({ type: 'control', name: step.set, value: step.to, by });
  }

  #hear(text: string): void {
    const message = readFromPeer(text);
    if (typeof message === 'string') return this.#tellPeer({ type: 'error', message });
    let errors = 0;
    for (const [name, value] of Object.entries(message.values)) {
      const setting = this.#signals.read(message.type, name, value);
      if (typeof setting === 'function') {
        if (errors++ < MAX_ERRORS_PER_MESSAGE) this.#tellPeer({ type: 'error', name, message: setting() });
      } else if (message.type === 'signals') this.#readings.set(name, { setting, freshSeconds: message.fresh_s });
      else this.#reported.set(name, setting);
    }
  }

  #tellPeer(message: ToPeer): void {
    if (this.#peer) sendTo(this.#peer, JSON.stringify(message));
  }
}
