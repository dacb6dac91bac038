import { typeOf, type EntityType, type Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import type { Revision } from '$lib/model/revisions';
import { asText } from '$lib/model/value';
import { roleOf, shortName, sortOf } from './words';

/** In the order in which equally good hits are listed. */
const TYPES: readonly EntityType[] = ['panel', 'cockpit', 'revision', 'object', 'control', 'system', 'hotspot'];

export interface Named {
  readonly id: Id;
  readonly name: string;
}

export interface Hit extends Named {
  /** The revision to open it in: the open one, if that has it. */
  readonly revision: Id;
  /** What it is, and where. */
  readonly detail: string;
  /** Which missions have it, unless all do. */
  readonly missions?: string;
}

export function wordsOf(query: string): string[] {
  return query.toLowerCase().split(/\s+/).filter(Boolean);
}

/** 0 for the whole text, 1 for its start, 2 for words anywhere in it, and nothing if one is missing. */
export function rankOf(text: string, words: readonly string[]): number | undefined {
  const lower = text.toLowerCase();
  if (!words.every((word) => lower.includes(word))) return undefined;
  const [whole, wanted] = [lower.replace(/[\s_…]/g, ''), words.join('').replaceAll('_', '')];
  return whole === wanted ? 0 : whole.startsWith(wanted) ? 1 : 2;
}

/** Every name that any revision gives, without resolving one of them. */
export function namesIn(model: Model): Named[] {
  const names = new Map<string, Named>();
  for (const layer of model.layers.values()) {
    for (const [id, record] of layer) {
      const name = asText(record.get('name'));
      if (name && TYPES.includes(typeOf(id))) names.set(`${id}/${name}`, { id, name });
    }
  }
  return [...names.values()];
}

function missionsOf(revisions: readonly Revision[]): string {
  return [...new Set(revisions.flatMap((each) => (each.missions.length > 0 ? each.missions : shortName(each))))].join(
    ', ',
  );
}

function hitOf(model: Model, open: Id, { id, name }: Named): Hit | undefined {
  const itself = model.revisions.get(id);
  if (itself) return { id, name, revision: id, detail: ['Revision', roleOf(itself)].filter(Boolean).join(' · ') };
  const all = [...model.revisions.values()];
  const having = all.filter((each) => model.resolve(each.id).exists(id) && model.resolve(each.id).nameOf(id) === name);
  const builds = having.filter(({ abstract }) => !abstract);
  const revision = having.find((each) => each.id === open) ?? builds[0] ?? having[0];
  const view = model.resolve(revision?.id ?? '');
  const entity = view.entity(id);
  if (!revision || !entity) return undefined;
  // Its placements are hits already, and say where they are.
  if (entity.type === 'control' && view.placementsOf(id).some((object) => object.name === name)) return undefined;

  const lacking = all.filter(
    (each) => !each.abstract && each.lineage[0] === revision.lineage[0] && !having.includes(each),
  );
  const isEverywhere = lacking.length === 0 && revision.id === open;
  const detail = entity.panel
    ? `${sortOf(entity)} on ${view.nameOf(entity.panel)}`
    : entity.type === 'hotspot'
      ? `${sortOf(entity)} in ${asText(entity.fields.get('cockpit'))}`
      : entity.kind
        ? `${sortOf(entity)} ${entity.type}`
        : sortOf(entity);
  const isUsual = revision.id === open && lacking.length < builds.length - 1;
  const missions = isUsual
    ? `not in ${missionsOf(lacking)}`
    : `only in ${missionsOf(builds.length > 0 ? builds : having)}`;
  return { id, name, revision: revision.id, detail, missions: isEverywhere ? undefined : missions };
}

/** The best hits in all revisions. Only those that are returned are resolved. */
export function search(model: Model, names: readonly Named[], query: string, open: Id, limit: number): Hit[] {
  const words = wordsOf(query);
  if (words.length === 0) return [];
  const ranked = names.flatMap((named) => {
    const texts = [named.name, ...(model.revisions.get(named.id)?.missions ?? [])];
    const rank = Math.min(...texts.map((text) => rankOf(text, words) ?? Infinity));
    return rank === Infinity ? [] : { named, rank: rank * TYPES.length + TYPES.indexOf(typeOf(named.id)) };
  });
  const hits: Hit[] = [];
  for (const { named } of ranked.sort((a, b) => a.rank - b.rank)) {
    const hit = hitOf(model, open, named);
    if (hit && hits.push(hit) === limit) break;
  }
  return hits;
}
