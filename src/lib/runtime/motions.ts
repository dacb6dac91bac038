import type { Affine } from '$lib/model/affine';
import type { Id } from '$lib/model/ids';
import type { Resolution } from '$lib/model/resolution';
import { asText } from '$lib/model/value';
import type { mat4 } from 'gl-matrix';
import type { Medium, World } from './world';

/** Where animations say how their parts stand. */
export class Rig implements Medium {
  /** Without a name, the animation's only part. */
  readonly animations = new Map<string, (part: string | undefined) => mat4 | undefined>();
  solve = undefined;
}

const AT_REST: Affine = [1, 0, 0, 1, 0, 0];

/** How far animations have moved the objects that follow them. The panel is seen square on, so depth is dropped. */
export class Motions {
  #objects: readonly { readonly id: Id; matrix(): mat4 | undefined }[] = [];
  #animations: Rig['animations'] = new Map();
  readonly #moved = new Map<Id, Affine>();

  load(view: Resolution, world: World): void {
    this.#animations = world.medium(Rig).animations;
    // One that has just lost its animation has to be put back first.
    const moving = view.all('object').filter(({ id, fields }) => fields.has('animation') || this.#moved.has(id));
    this.#objects = moving.map(({ id, fields }) => {
      const [animation = '', part] = [asText(fields.get('animation')), asText(fields.get('animation_part'))];
      return { id, matrix: () => this.matrixOf(animation, part) };
    });
  }

  /** Where a part stands with its parents, in all three dimensions. */
  matrixOf(animation: string, part: string | undefined): mat4 | undefined {
    return this.#animations.get(animation)?.(part);
  }

  /** Those that are not where they were placed. */
  get moved(): ReadonlyMap<Id, Affine> {
    return this.#moved;
  }

  /** Returns the objects that have moved since the last call. */
  update(): Id[] {
    return this.#objects.flatMap(({ id, matrix }) => {
      const full = matrix();
      const now = full ? ([0, 1, 4, 5, 12, 13].map((at) => full[at]) as unknown as Affine) : AT_REST;
      const isAt = (other: Affine): boolean => other.every((value, index) => value === now[index]);
      if (isAt(this.#moved.get(id) ?? AT_REST)) return [];
      if (isAt(AT_REST)) this.#moved.delete(id);
      else this.#moved.set(id, now);
      return id;
    });
  }
}
