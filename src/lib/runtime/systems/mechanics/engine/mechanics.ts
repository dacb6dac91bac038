import { hashOf } from '$lib/model/hash';
import type { Part } from '../../../part';
import type { Medium } from '../../../world';
import { Simulation, type Forces } from '../jolt/simulation';
import { Recent } from './recent';
import { Scene } from './scene';

/**
 * Nobody closes a run, and Jolt's memory has no garbage collector. So only the runs that stepped last have a simulation.
 * Any other gets a new one when it steps, from the state in which it lost its own.
 */
const seats = new Recent<Mechanics, { readonly simulation: Simulation; leave(): void }>(4, (seat) => seat.leave());

const RAN_AWAY = 'The mechanics have stopped, because their numbers ran away. Look for a force that is far too great.';

/** What the mechanical systems of one run share. */
export class Mechanics implements Medium {
  readonly forces: Forces = { motors: [], thrusts: new Map() };
  readonly #parts = new Map<string, Part>();
  #scene: Scene | undefined;
  /** The layout of the last step. */
  #layout: number | undefined;
  #exact: Uint8Array | undefined;

  /** It is made when it is first needed, by which time all parts have joined. */
  get scene(): Scene {
    return (this.#scene ??= new Scene(this.#parts));
  }

  join(part: Part): void {
    this.#parts.set(part.name, part);
    this.#exact ??= part.kept.exact;
  }

  solve(passesTime: boolean): void {
    const { scene } = this;
    if (!passesTime || scene.bodies.size + scene.softs.size === 0 || !scene.isSane) return;
    const layout = this.#layoutNow();
    if (layout !== (this.#layout ?? layout)) seats.drop(this);
    this.#layout = layout;
    const { simulation } = seats.obtain(this, () => {
      const made = new Simulation(scene, this.forces, layout, this.#exact);
      const leave = (): void => {
        this.#exact = made.save();
        made.close();
      };
      return { simulation: made, leave };
    });
    simulation.step();
    if (!scene.isSane) [...this.#parts.values()][0]?.world.effects.note('', RAN_AWAY);
  }

  save(): void {
    const exact = seats.peek(this)?.simulation.save() ?? this.#exact;
    [...this.#parts.values()].forEach(({ kept }, index) => (kept.exact = index === 0 ? exact : undefined));
  }

  /** Jolt's bodies and constraints stay the same for as long as this does. */
  #layoutNow(): number {
    const { design, bodies, softs, grips } = this.scene;
    const held = [...bodies.values(), ...[...softs.values()].map(({ state }) => state)].map(({ isHeld }) => +isHeld);
    return hashOf(JSON.stringify([held, [...grips.values()].map(({ caught }) => caught)]), design);
  }
}

export function mechanicsOf(part: Part): Mechanics {
  return part.world.medium(Mechanics);
}
