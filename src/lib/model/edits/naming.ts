import type { Id } from '../ids';
import { PANEL } from '../keys';
import { obtain } from '../maps';
import type { Model } from '../model';
import type { Resolution } from '../resolution';
import { FILE_LISTS, reachOf } from '../revisions';
import { asText, asTexts } from '../value';

/** A number that ends the name or stands apart in it. The 2 of `O2Valve` counts nothing. */
const COUNTER = /^(.*?)(\d+)$|^(.*[_\- ])(\d+)([_\- ].*)$/s;

/** `CB_02` after `CB_01`, and `Fan_02` after `Fan`. */
export function nextName(name: string): string {
  const [, start, last, before, inner, after = ''] = COUNTER.exec(name) ?? [];
  const digits = last ?? inner;
  if (digits === undefined) return `${name}_02`;
  return (start ?? before) + String(BigInt(digits) + 1n).padStart(digits.length, '0') + after;
}

/** Every revision in which an edit to this one shows. For a root, that includes the roots that share a file with it. */
export function viewsReached(model: Model, revision: Id): Resolution[] {
  const filesOf = (id: Id): string[] => FILE_LISTS.flatMap((key) => asTexts(model.get(id, id, key)));
  const own = filesOf(revision);
  const sharers = [...model.revisions.keys()].filter(
    (id) => id === revision || filesOf(id).some((file) => own.includes(file)),
  );
  return [...new Set(sharers.flatMap((id) => reachOf(model.revisions, id)))].map(({ id }) => model.resolve(id));
}

/** Hands out names that differ from all that are in use, in more than letter case, as saved flights need. */
export class NamePool {
  readonly #given = new Set<string>();
  /** Where counting from a name stopped, so that a thousand copies do not each count from the start. */
  readonly #latest = new Map<string, string>();

  constructor(private readonly isInUse: (folded: string) => boolean) {}

  isFree(name: string): boolean {
    return !this.#given.has(name.toLowerCase()) && !this.isInUse(name.toLowerCase());
  }

  /** The name itself if it is free, or else the next free one that counts on from it. */
  take(wish: string): string {
    let name = this.#latest.get(wish) ?? wish;
    while (!this.isFree(name)) name = nextName(name);
    this.#latest.set(wish, name);
    this.#given.add(name.toLowerCase());
    return name;
  }
}

/** For anything new in a revision. With `panel`, only the objects there count. */
export function namePool(model: Model, revision: Id, panel?: Id): NamePool {
  const views = [model.inherited(revision), ...viewsReached(model, revision)];
  const bearers = new Map<string, Id[]>();
  for (const layer of model.layers.values()) {
    for (const [id, record] of layer) {
      const name = asText(record.get('name'));
      if (name !== undefined) obtain(bearers, name.toLowerCase(), () => []).push(id);
    }
  }
  const bears = (view: Resolution, id: Id, folded: string): boolean =>
    view.exists(id) && view.nameOf(id).toLowerCase() === folded && (!panel || view.peek(id, PANEL) === panel);
  return new NamePool((folded) => !!bearers.get(folded)?.some((id) => views.some((view) => bears(view, id, folded))));
}

export function groupPool(model: Model, revision: Id): NamePool {
  const views = viewsReached(model, revision);
  const used = new Set<string | undefined>();
  for (const layer of model.layers.values()) {
    for (const [id, record] of layer) {
      if (record.has('group') && views.some((view) => view.exists(id)))
        used.add(asText(record.get('group'))?.toLowerCase());
    }
  }
  return new NamePool((folded) => used.has(folded));
}
