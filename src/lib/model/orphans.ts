import { addressIn, entryAddress, entryTypeOf, type Address } from './address';
import { typeOf, type Id } from './ids';
import { EXISTS, ORDER, PANEL } from './keys';
import type { Model } from './model';
import { isAddressable } from './parent-conflicts';
import type { Resolution } from './resolution';
import { asText } from './value';

/** What became of the thing that an orphaned entry was written about. */
export interface Fate {
  /** For `removes` and `deletes`, what was taken away: the target, or its panel. */
  readonly entity: Id;
  /** `has` is for a revision that is no ancestor any more, and may be deleted. */
  readonly verb: 'removes' | 'deletes' | 'renames' | 'moves' | 'has';
  readonly by: Id;
}

/** An entry that has nothing to apply to. */
export interface Orphan {
  /** The entry's target, or else the panel that it puts an object on. */
  readonly lacks: 'target' | 'panel';
  readonly missing: Address;
  /** Where a replacement has to exist. */
  readonly view: Resolution;
  readonly fate?: Fate;
}

function takenAway(view: Resolution, id: Id): Fate | undefined {
  const { model, lineage } = view;
  if (view.peek(id, EXISTS) === 'removed') return { entity: id, verb: 'removes', by: view.originOf(id, EXISTS) ?? '' };
  const deleter = lineage.findLast((revision) => model.get(revision, id, EXISTS) === 'deleted');
  if (deleter && !view.creatorOf(id)) return { entity: id, verb: 'deletes', by: deleter };
  const panel = asText(view.peek(id, PANEL));
  return panel !== undefined && !view.exists(panel) ? takenAway(view, panel) : undefined;
}

function fateOf(view: Resolution, known: Id, { type, name, panel }: Address): Fate | undefined {
  const { model, lineage } = view;
  const said = (id: Id, field: string): string[] => lineage.flatMap((each) => asText(model.get(each, id, field)) ?? []);
  const hadAddress = (id: Id): boolean =>
    typeOf(id) === type &&
    said(id, 'name').includes(name) &&
    (panel === undefined || said(id, PANEL).some((home) => said(home, 'name').includes(panel)));
  const fates = [known, ...[...model.mentions.named(name)].filter(hadAddress).sort()].map((id): Fate | undefined => {
    if (!view.exists(id)) return takenAway(view, id);
    const now = addressIn(view, id);
    if (now.name !== name) return { entity: id, verb: 'renames', by: view.originOf(id, 'name') ?? '' };
    const home = view.entity(id)?.panel ?? '';
    const by = said(home, 'name').includes(panel ?? '') ? view.originOf(home, 'name') : view.originOf(id, PANEL);
    return now.panel === panel ? undefined : { entity: id, verb: 'moves', by: by ?? '' };
  });
  const former = [...model.layers.keys()]
    .filter((each) => !lineage.includes(each) && model.get(each, known, ORDER))
    .sort();
  const owner = former.find((each) => model.get(each, known, EXISTS) === 'added') ?? former[0];
  return fates.find((fate) => fate) ?? (owner ? { entity: known, verb: 'has', by: owner } : undefined);
}

export function orphanOf(model: Model, revision: Id, id: Id): Orphan | undefined {
  const record = model.record(revision, id);
  const entry = record && entryTypeOf(record);
  const inherited = model.inherited(revision);
  if (entry && entry !== 'add' && !isAddressable(inherited, id)) {
    const missing = entryAddress(model, revision, id);
    return { lacks: 'target', missing, view: inherited, fate: fateOf(inherited, id, missing) };
  }
  const view = model.resolve(revision);
  const panel = asText(record?.get(PANEL));
  if (!entry || entry === 'remove' || panel === undefined || view.exists(panel)) return undefined;
  const missing: Address = { type: 'panel', name: view.nameOf(panel) };
  return { lacks: 'panel', missing, view, fate: fateOf(view, panel, missing) };
}
