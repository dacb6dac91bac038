// Which systems, controls and links the diagram shows.
import { catalog } from '$lib/catalog';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import type { Resolution } from '$lib/model/resolution';
import type { Link } from '$lib/model/wiring';
import type { SystemKind } from '$lib/runtime/system-kind';

export const LAYERS = ['Bindings', 'Events', 'Controls'] as const;
export type Layer = (typeof LAYERS)[number];
export type Family = SystemKind['family'];

export interface Filter {
  /** What is shown besides the systems and their wires. */
  readonly layers: readonly Layer[];
  readonly family?: Family;
  /** Only these, with what leads to them and what they lead to. It takes the place of the family. */
  readonly focus: readonly Id[];
  /** These are shown whatever the rest says. */
  readonly kept: readonly Id[];
}

/** All the links that run from one node to another. */
export interface Edge {
  readonly key: string;
  readonly from: Id;
  readonly to: Id;
  /** The one that it is drawn as: a wire, if there is one. */
  readonly link: Link;
  readonly links: readonly Link[];
}

export interface Contents {
  readonly nodes: readonly Entity[];
  readonly edges: readonly Edge[];
}

const isSystem = ({ type }: Entity): boolean => type === 'system';

export function familyOf(entity: Entity): Family | undefined {
  return isSystem(entity) ? catalog.systems.get(entity.kind?.name ?? '')?.family : undefined;
}

function isInLayers({ type, from, to }: Link, layers: readonly Layer[]): boolean {
  if (type === 'event' && !layers.includes('Events')) return false;
  if (!isSystem(from) || !isSystem(to)) return layers.includes('Controls');
  return type !== 'binding' || layers.includes('Bindings');
}

/** One step along any link, and from there along the wires in the same direction. So a load's siblings stay out. */
function around(focus: readonly Id[], links: readonly Link[]): Set<Id> {
  const towards = (near: 'from' | 'to', far: 'from' | 'to'): Id[] => {
    const byEnd = groupBy(links, (link) => link[near].id);
    const reached = new Set(focus);
    for (const id of reached)
      for (const link of byEnd.get(id) ?? []) if (link.type === 'wire' || focus.includes(id)) reached.add(link[far].id);
    return [...reached];
  };
  return new Set([...towards('from', 'to'), ...towards('to', 'from')]);
}

export function contentsOf(
  view: Resolution,
  links: readonly Link[],
  { layers, family, focus, kept }: Filter,
): Contents {
  const systems = view.all('system');
  const core =
    focus.length > 0
      ? around(focus, links)
      : new Set(systems.flatMap((system) => (!family || familyOf(system) === family ? system.id : [])));
  const wanted = links.filter(
    (link) => isInLayers(link, layers) || focus.includes(link.from.id) || focus.includes(link.to.id),
  );
  const ids = new Set([...core, ...kept]);
  for (const { from, to } of wanted) {
    if (!isSystem(from) && core.has(to.id)) ids.add(from.id);
    if (!isSystem(to) && core.has(from.id) && focus.length === 0) ids.add(to.id);
  }
  // A control that is there only for being selected would otherwise seem to be wired to nothing.
  const extra = kept.filter((id) => !core.has(id));
  const shown = [
    ...new Set([...wanted, ...links.filter(({ from, to }) => extra.includes(from.id) || extra.includes(to.id))]),
  ];
  const between = shown.filter(({ from, to }) => ids.has(from.id) && ids.has(to.id));
  const edges = [...groupBy(between, ({ from, to }) => `${from.id} ${to.id}`)].flatMap(([key, all]) => {
    const link = all.find(({ type }) => type === 'wire') ?? all[0];
    return link ? { key, from: link.from.id, to: link.to.id, link, links: all } : [];
  });
  // In an order that no click changes, since the layout follows it.
  const nodes = [...systems, ...(['control', 'object', 'panel'] as const).flatMap((type) => view.all(type))];
  const order = new Map(links.map((link, index) => [link, index]));
  return {
    nodes: nodes.filter(({ id }) => ids.has(id)),
    edges: edges.sort((a, b) => (order.get(a.link) ?? 0) - (order.get(b.link) ?? 0)),
  };
}
