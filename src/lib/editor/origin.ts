import { storedKey } from '$lib/model/edits/pieces';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { isLaidOut } from '$lib/model/layout';
import type { Resolution } from '$lib/model/resolution';
import { reachOf, revisionName, type Revision } from '$lib/model/revisions';
import { showValue } from '$lib/model/value';

/** A revision that writes a field, and what the field comes to there. */
export interface Writing {
  readonly revision: Revision;
  readonly value: string;
}

/** Where one line of the inspector gets its values. */
export interface Origin {
  readonly sentence: string;
  /** The one entity that the line is about. The rest of what follows is known only then. */
  readonly entity?: Id;
  /** Those that the open revision inherits, and gives a value of its own here. */
  readonly overridden: readonly Id[];
  /** From the revision that made the entity down to the last that has written the field. */
  readonly history: readonly Writing[];
  /** The descendants with a value of their own, where an edit here does not show. */
  readonly heirs: readonly Writing[];
  readonly template?: string;
  /** What a reset would give. */
  readonly inherited?: string;
}

function valueIn(view: Resolution, id: Id, keys: readonly string[]): string {
  const entity = view.entity(id);
  const values = keys.map((key) =>
    storedKey(id, key) === key ? entity?.fields.get(key) : view.nameOf(entity?.panel ?? ''),
  );
  return values.every((value) => value === undefined) ? showValue(undefined) : values.map(showValue).join(', ');
}

export function originOf(view: Resolution, entities: readonly Entity[], keys: readonly string[]): Origin {
  const { model, lineage } = view;
  const open = lineage.at(-1) ?? '';
  const writes = (revision: Id, id: Id): boolean =>
    keys.some((key) => model.resolve(revision).originOf(id, storedKey(id, key)) === revision);
  const overridden = entities.map(({ id }) => id).filter((id) => view.creatorOf(id) !== open && writes(open, id));
  const [entity, ...more] = entities;
  if (!entity || more.length > 0) return { sentence: '', overridden, history: [], heirs: [] };

  const { id, fields, written } = entity;
  const writing = (revision: Revision): Writing => ({ revision, value: valueIn(model.resolve(revision.id), id, keys) });
  const history = lineage
    .filter((revision) => revision === view.creatorOf(id) || writes(revision, id))
    .flatMap((revision) => model.revisions.get(revision) ?? []);
  const heirs = reachOf(model.revisions, open).filter((heir) => heir.id !== open && writes(heir.id, id));
  const filled = keys.filter((key) => fields.has(key) && !written.has(key));
  const linked = view.entity(entity.template ?? '');
  const template = filled.some((key) => linked?.written.has(key)) ? linked?.name : undefined;
  const writer = history.findLast((revision) => writes(revision.id, id));
  const fallback = template
    ? `From the template ${template}.`
    : filled.length === 0
      ? 'Not set.'
      : isLaidOut(fields)
        ? 'From the layout, or the default.'
        : 'The default.';
  return {
    sentence: writer && !template ? `From ${revisionName(model.revisions, writer.id)}.` : fallback,
    entity: id,
    overridden,
    history: history.map(writing),
    heirs: heirs.map(writing),
    template,
    inherited: overridden.length > 0 ? valueIn(model.inherited(open), id, keys) : undefined,
  };
}
