import type { Model } from '$lib/model/model';
import { revisionNamed } from '$lib/model/revisions';
import { Resolution } from '$lib/model/resolution';
import { openInMemory } from '../support/memory-project';
import { Dice, namer } from './dice';
import { randomMission } from './missions';
import { randomRoots, ROOT } from './roots';
import { Typist, type Habit, type Line, type Node } from './typist';

export type TypedFiles = Map<string, Line[]>;

export function textsOf(files: TypedFiles) {
  return Object.fromEntries([...files].map(([path, lines]) => [path, lines.map(({ text }) => text).join('')]));
}

function inheritedFrom(model: Model, parents: readonly string[]) {
  const lineages = parents.flatMap((name) => revisionNamed(model.revisions, name)?.lineage ?? []);
  return new Resolution(model, [...new Set(lineages)]);
}

/** A root and `missions` derived revisions, mostly in a chain or with any parents. Each file has some of the habits. */
export function randomProject(
  seed: number,
  habits: readonly Habit[],
  missions: number,
  shape: 'chain' | 'graph' = 'chain',
): TypedFiles {
  const dice = new Dice(seed);
  const fresh = namer(dice);
  const files: TypedFiles = new Map();
  const type = (path: string, top: Node) => {
    // Dice of its own, so that a case keeps its content while its habits shrink.
    const hand = new Dice(dice.int(0, 2 ** 31));
    files.set(path, new Typist(hand, hand.some(habits, 0.85)).type(top));
  };
  for (const [path, top] of randomRoots(dice, fresh)) type(path, top);

  const names = [ROOT];
  for (let number = 1; number <= missions; number++) {
    const latest = names.slice(-1);
    const inChain = () => (dice.chance(0.7) ? latest : number === 3 ? names.slice(1) : [ROOT]);
    const parents = shape === 'chain' ? inChain() : dice.shuffled(names).slice(0, dice.pick([1, 1, 2, 3]));
    const name = `LM/LM${9 + number}`;
    const inherited = inheritedFrom(openInMemory(textsOf(files)).model, parents);
    type(`${name}.rev.toml`, randomMission(dice, fresh, name, parents, inherited));
    names.push(name);
  }
  return files;
}
