import type { Difference } from '$lib/model/differences';
import { groupBy } from '$lib/model/maps';
import type { Rect } from '$lib/model/placement';
import type { Comparison } from './comparison';
import type { Effect } from './effects';

/** One place, on both sides. The names of its files are relative to the folder that they are written to. */
export interface Picture {
  readonly of: 'panel' | 'texture';
  readonly name: string;
  readonly rect: Rect;
  /** The names of what is outlined. */
  readonly shows: readonly string[];
  readonly before?: string;
  readonly after?: string;
}

/** An earlier mission whose differences a chapter has too, and does not repeat. */
export interface Likeness {
  readonly revision: string;
  readonly shared: ReadonlySet<string>;
  readonly except: readonly Difference[];
}

/** Differences that are told once, for all the missions that have them. */
export interface Chapter {
  /** None where two revisions are compared. */
  readonly effects: readonly Effect[];
  readonly comparison?: Comparison;
  readonly like?: Likeness;
  readonly told: readonly Difference[];
}

export type Subject =
  | { readonly before: string; readonly after: string }
  | { readonly against: string; readonly commit: string; readonly effects: readonly Effect[] };

/** All that `diff` has to say, in whichever format. */
export interface Review {
  readonly subject: Subject;
  readonly chapters: readonly Chapter[];
  readonly pictures: ReadonlyMap<Chapter, readonly Picture[]>;
  readonly notes: readonly string[];
}

/** Fewer are quicker to read again than to look up. */
const MIN_SHARED = 4;
const MAX_EXCEPTIONS = 3;

function keyOf({ change, address, fields, repainted }: Difference): string {
  return JSON.stringify([change, address, fields, repainted]);
}

function keysOf({ comparison }: Pick<Chapter, 'comparison'>): string[] {
  return comparison?.differences.map(keyOf) ?? [];
}

export function isNewRoot({ status, revision }: Effect): boolean {
  return status === 'added' && revision.isRoot;
}

/** A mission with one change of its own would otherwise repeat all that it inherits. */
function likenessOf(keys: ReadonlySet<string>, earlier: readonly Chapter[]): Likeness | undefined {
  const candidates = earlier.flatMap(({ effects: [first], comparison }): Likeness[] => {
    if (first?.status !== 'changed' || !comparison) return [];
    const shared = new Set(keysOf({ comparison }).filter((key) => keys.has(key)));
    const except = comparison.differences.filter((difference) => !shared.has(keyOf(difference)));
    return [{ revision: first.revision.name, shared, except }];
  });
  return candidates
    .filter(({ shared, except }) => shared.size >= MIN_SHARED && except.length <= MAX_EXCEPTIONS)
    .sort((a, b) => b.shared.size - a.shared.size || a.except.length - b.except.length)[0];
}

export function chaptersOf(effects: readonly Effect[]): Chapter[] {
  const groups = groupBy(
    effects.filter(({ status }) => status !== 'unaffected'),
    (effect) =>
      JSON.stringify([effect.status, effect.status === 'added' && effect.parents, effect.unreadable, keysOf(effect)]),
  );
  const chapters: Chapter[] = [];
  for (const group of groups.values()) {
    const { comparison, status } = group[0] ?? {};
    const like = status === 'changed' ? likenessOf(new Set(keysOf({ comparison })), chapters) : undefined;
    // All of a new root is new, and hundreds of lines would say no more than its panels do.
    const told = (comparison?.differences ?? []).filter((difference) =>
      group.some(isNewRoot) ? difference.address.type === 'panel' : !like?.shared.has(keyOf(difference)),
    );
    chapters.push({ effects: group, comparison, like, told });
  }
  return chapters;
}
