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
  const touches = (some: readonly Id[], { from, to }: Link): boolean => some.includes(from.id) || some.includes(to.id);
  const isWanted = (link: Link): boolean => isInLayers(link, layers) || touches(focus, link);
  const ids = new Set(core);
  for (const { from, to } of links.filter(isWanted)) {
    if (!isSystem(from) && core.has(to.id)) ids.add(from.id);
    if (!isSystem(to) && core.has(from.id) && focus.length === 0) ids.add(to.id);
  }
  // What is there only for being selected would seem to be wired to nothing without its links.
  const extra = kept.filter((id) => !ids.has(id));
  const nodes = (['system', 'control', 'object'] as const)
    .flatMap((type) => view.all(type))
    .filter(({ id }) => ids.has(id) || extra.includes(id));
  const shown = new Set(nodes);
  const between = links.filter(
    (link) => shown.has(link.from) && shown.has(link.to) && (isWanted(link) || touches(extra, link)),
  );
  const edges = [...groupBy(between, ({ from, to }) => `${from.id} ${to.id}`)].flatMap(([key, all]) => {
    const link = all.find(({ type }) => type === 'wire') ?? all[0];
    return link ? { key, from: link.from.id, to: link.to.id, link, links: all } : [];
  });
  return { nodes, edges };
}
