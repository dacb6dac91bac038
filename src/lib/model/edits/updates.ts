import type { Entity } from '../entity';
import type { Id } from '../ids';
import { groupBy } from '../maps';
import type { Change, Model } from '../model';
import type { Value } from '../value';
import { Draft } from './draft';
import { rehearse } from './rehearse';
import { namesakesOf } from './rename';
import { draftFields } from './set';

/** A new value for one field of one entity. `undefined` unsets it. */
export interface Update {
  readonly entity: Entity;
  readonly key: string;
  readonly value: Value | undefined;
}

function drafted(model: Model, revision: Id, updates: readonly Update[]): Change[] {
  const draft = new Draft(model);
  for (const [id, own] of groupBy(updates, ({ entity }) => entity.id)) {
    const values = own.map(({ key, value }) => [key, value] as const);
    draftFields(draft, revision, id, values);
  }
  return draft.finish();
}

/** Gives each entity values of its own. Names may pass from one to another, and references follow their entity. */
export function applyUpdates(model: Model, revision: Id, updates: readonly Update[]): Change[] {
  // These rewrite the bindings and links that mention the entity, so each has to see what the one before it wrote.
  const ripples = ({ entity, key }: Update): boolean =>
    entity.type !== 'object' && (key === 'name' || key === 'positions');
  if (updates.length === 1 || !updates.some(ripples)) return drafted(model, revision, updates);

  return rehearse(model, (trial) => {
    const apply = (some: readonly Update[]): void => void trial.apply(drafted(trial, revision, some));
    apply(updates.filter((update) => update.key !== 'name' && !ripples(update)));
    const waiting: Update[] = [];
    for (const update of updates.filter(ripples)) {
      const { entity, key, value } = update;
      const isHeld = key === 'name' && namesakesOf(trial.resolve(revision), entity, String(value)).length > 0;
      if (isHeld) waiting.push(update);
      apply([isHeld ? { entity, key, value: `_${entity.id}` } : update]);
    }
    for (const update of waiting) apply([update]);
    apply(updates.filter((update) => update.key === 'name' && !ripples(update)));
  });
}
