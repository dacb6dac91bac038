import type { Entity } from '$lib/model/entity';
import type { Resolution } from '$lib/model/resolution';
import { Part } from '$lib/runtime/part';
import { Board } from '$lib/runtime/signals';
import type { Supplies } from '$lib/runtime/supplies';
import { Scene } from '$lib/runtime/systems/mechanics/engine/scene';
import { World } from '$lib/runtime/world';
import type { Editor } from '../editor.svelte';

const NO_EFFECTS = { send() {}, setControl() {}, note() {} };

/** With what is being typed into one of its fields. */
export function asTyped(system: Entity, typed: Editor['typed']): Entity {
  return typed?.entity === system.id
    ? { ...system, fields: new Map(system.fields).set(typed.key, typed.value) }
    : system;
}

/** Unlike a run, this needs no Jolt, and keeps faulty systems: what is being mended has to stay in sight. */
export function sceneAtStart(view: Resolution, systems: readonly Entity[], supplies: Supplies): Scene {
  const world = new World(new Board(view), NO_EFFECTS, { steps: 0, supplies });
  const partOf = (entity: Entity): Part => new Part(entity, { kind: '', records: {}, isBroken: false }, world);
  return new Scene(new Map(systems.map((entity) => [entity.name, partOf(entity)])));
}
