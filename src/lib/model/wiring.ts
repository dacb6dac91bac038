// What leads to what among a revision's systems and controls: wires, bindings and events.
import { channelsOf } from './channels';
import type { Entity } from './entity';
import { parseExpression, signalsIn } from './expression';
import type { FieldSpec } from './fields';
import type { EntityType } from './ids';
import { groupBy } from './maps';
import { compareRanks, type Resolution } from './resolution';

export interface Link {
  /** A control that works a system counts as a binding. */
  readonly type: 'wire' | 'binding' | 'event';
  /** In the direction of the flow. A placement's links are its control's. */
  readonly from: Entity;
  readonly to: Entity;
  /** The entity and the field that say so. For an event, the listener's. */
  readonly holder: Entity;
  readonly spec: FieldSpec;
  /** The member that is read, or the channel. */
  readonly detail?: string;
}

interface Mention {
  readonly type: Link['type'] | 'send';
  readonly spec: FieldSpec;
  readonly name: string;
  readonly detail?: string;
}

/** Entities are immutable, so an edit parses only the bindings that it touches. */
const mentions = new WeakMap<Entity, readonly Mention[]>();

function mentionsIn(entity: Entity): Mention[] {
  const ofFields = [...entity.fields].flatMap(([key, name]): Mention[] => {
    const spec = entity.specs.get(key);
    if (!spec || typeof name !== 'string') return [];
    if (spec.port) return [{ type: 'wire', spec, name }];
    if (spec.refersTo === 'control' && entity.type === 'system') return [{ type: 'binding', spec, name }];
    const expression = spec.type === 'expression' ? parseExpression(name) : undefined;
    if (!expression || expression instanceof Error) return [];
    return signalsIn(expression).map((signal) => ({ type: 'binding', spec, name: signal.name, detail: signal.member }));
  });
  const ofChannels = (['hears', 'sends'] as const).flatMap((role) =>
    channelsOf(entity, role).flatMap(([name, key]): Mention[] => {
      const spec = entity.specs.get(key);
      return spec ? [{ type: role === 'hears' ? 'event' : 'send', spec, name, detail: name }] : [];
    }),
  );
  return [...ofFields, ...ofChannels];
}

const HOLDERS: readonly EntityType[] = ['system', 'control', 'object', 'panel'];

function allHolders(view: Resolution): Entity[] {
  return HOLDERS.flatMap((type) => view.all(type));
}

function mentionsBy(holders: readonly Entity[]): (Mention & { holder: Entity })[] {
  return holders.flatMap((holder) => {
    const own = mentions.get(holder) ?? mentionsIn(holder);
    mentions.set(holder, own);
    return own.map((mention) => ({ ...mention, holder }));
  });
}

/** What stands for an entity among the links. */
export function nodeOf(view: Resolution, entity: Entity): Entity {
  return view.entity(entity.control ?? '') ?? entity;
}

/** Every link whose two ends exist. */
export function linksIn(view: Resolution): Link[] {
  return linksHeldBy(view, allHolders(view));
}

/** Those that have `node` at one end. Only if it hears or sends does that take a look at everything. */
export function linksAt(view: Resolution, node: Entity): Link[] {
  const near = [...view.model.mentions.affectedBy([node.id])]
    .flatMap((id) => view.entity(id) ?? [])
    .filter(({ type, panel }) => HOLDERS.includes(type) && panel !== node.id)
    .sort(
      (a, b) => HOLDERS.indexOf(a.type) - HOLDERS.indexOf(b.type) || compareRanks(view.rankOf(a.id), view.rankOf(b.id)),
    );
  const hasEvents = mentionsBy(near).some(
    ({ type, holder }) => (type === 'event' || type === 'send') && nodeOf(view, holder) === node,
  );
  return linksHeldBy(view, hasEvents ? allHolders(view) : near).filter(({ from, to }) => from === node || to === node);
}

function linksHeldBy(view: Resolution, holders: readonly Entity[]): Link[] {
  const all = mentionsBy(holders);
  const named = (name: string, only: EntityType | undefined): Entity[] => {
    const types = (['control', 'system'] as const).filter((type) => type === (only ?? type));
    return [view.entity(view.findAmong(types, name) ?? '') ?? []].flat();
  };
  const senders = groupBy(
    all.filter(({ type }) => type === 'send'),
    ({ name }) => name,
  );
  return all.flatMap(({ type, holder, spec, name, detail }): Link[] => {
    if (type === 'send') return [];
    const own = nodeOf(view, holder);
    const others =
      type === 'event'
        ? (senders.get(name) ?? []).map((sender) => nodeOf(view, sender.holder))
        : named(name, spec.refersTo);
    return others
      .filter((other) => other !== own)
      .map((other) => ({
        type,
        holder,
        spec,
        detail,
        from: spec.isOutlet ? own : other,
        to: spec.isOutlet ? other : own,
      }));
  });
}

/** A channel exists by being named. */
export function channelsIn(view: Resolution): string[] {
  const names = mentionsBy(allHolders(view)).flatMap(({ spec, name }) => (spec.channel ? name : []));
  return [...new Set(names)].sort();
}
