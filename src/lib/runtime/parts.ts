import type { Catalog, Kind } from '$lib/model/catalog';
import { faultOf } from '$lib/model/checks/values';
import { isInstant } from '$lib/model/dependencies';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { linkedBy } from '$lib/model/linked';
import type { Resolution } from '$lib/model/resolution';
import { Part, type Kept } from './part';
import type { Supplies } from './supplies';
import type { Behaviour, SystemKind } from './system-kind';
import type { World } from './world';

export interface Running {
  readonly part: Part;
  readonly kind: SystemKind;
  readonly behaviour: Behaviour;
}

function isSound(view: Resolution, entity: Entity): boolean {
  const { specs, fields, kind } = entity;
  const complaints = [
    ...(kind?.check?.(fields) ?? []),
    ...(kind?.checkLinked?.(fields, (key, holder = entity) => linkedBy(view, holder, key)) ?? []),
  ];
  return (
    complaints.every(({ severity }) => severity === 'warning') &&
    [...specs.values()].every(({ key, required }) => !required || fields.has(key)) &&
    [...fields].every(([key, value]) => {
      const spec = specs.get(key);
      if (!spec || key === 'template') return true;
      const linked = linkedBy(view, entity, key);
      return (
        !faultOf(spec, value) && (!spec.refersTo || (spec.port ? linked?.kind?.ports?.includes(spec.port) : linked))
      );
    })
  );
}

/** One with a faulty value or a wire that leads nowhere is left out, so what reads it is broken rather than 0. */
function soundSystems(view: Resolution, supplies: Supplies): Entity[] {
  const systems = view.all('system');
  const sound = new Set(systems.filter((entity) => entity.kind && supplies.suffice(entity) && isSound(view, entity)));
  const dropFaulty = (among: readonly Entity[]): void => {
    for (const engine of supplies.engines) for (const entity of engine.faultyAmong(among)) sound.delete(entity);
  };
  dropFaulty(systems);
  const isLoose = (entity: Entity): boolean =>
    [...entity.fields.keys()].some(
      (key) => entity.specs.get(key)?.port && !sound.has(linkedBy(view, entity, key) ?? entity),
    );
  for (let before = Infinity; sound.size < before;) {
    before = sound.size;
    for (const entity of sound) if (isLoose(entity)) sound.delete(entity);
    // What is left may be at fault for what has gone.
    if (sound.size < systems.length) dropFaulty([...sound]);
  }
  return [...sound];
}

/** The systems of one revision, built on what they remember. */
export class Parts {
  readonly all = new Map<Id, Running>();
  readonly #delayed: readonly Running[];

  constructor(
    view: Resolution,
    catalog: Catalog<Kind, SystemKind>,
    private readonly world: World,
    memories: ReadonlyMap<Id, Kept>,
    isLive: boolean,
  ) {
    // By name, so that the order of the files changes no sum. What others are wired to has to be there first.
    const inOrder = soundSystems(view, world.supplies).sort(
      (a, b) => Number(!a.kind?.ports) - Number(!b.kind?.ports) || Number(a.name > b.name) - Number(a.name < b.name),
    );
    for (const entity of inOrder) {
      const kind = catalog.systems.get(entity.kind?.name ?? '');
      if (!kind || (isLive && kind.isPhysical)) continue;
      const former = memories.get(entity.id);
      const kept = former?.kind === kind.name ? former : { kind: kind.name, records: {}, isBroken: false };
      const part = new Part(entity, kept, world);
      const behaviour = (world.supplies.engineOf(kind) ?? kind).build?.(part);
      if (!behaviour) continue;
      for (const [member, read] of Object.entries(behaviour.signals))
        world.board.offer(entity.name, member, () => (kept.isBroken ? undefined : read()));
      this.all.set(entity.id, { part, kind, behaviour });
    }
    this.#delayed = [...this.all.values()].filter(({ part }) => !isInstant(part.entity));
  }

  /** All but the instant ones. They read their bindings first, and all at once, so each sees the step before. */
  step(passesTime: boolean): void {
    this.world.passesTime = passesTime;
    const sound = this.#delayed.map(({ part }) => part.sample());
    this.#delayed.forEach(({ part, behaviour }, index) => {
      part.kept.isBroken = !sound[index];
      behaviour.prepare?.();
    });
    this.world.solve();
    if (passesTime) for (const { behaviour } of this.#delayed) behaviour.advance?.();
  }
}

export function stepInstant({ part, behaviour }: Running, passesTime: boolean): void {
  part.kept.isBroken = !part.sample();
  if (passesTime) behaviour.advance?.();
  else behaviour.settle?.();
}
