import type { Entity } from '$lib/model/entity';
import { truthOf, type Reader } from '$lib/model/evaluate';
import type { Id } from '$lib/model/ids';
import { partKey, partsOf } from '$lib/model/parts';
import type { Resolution } from '$lib/model/resolution';
import { asText } from '$lib/model/value';
import type { Board } from './signals';

export function hasConditions({ fields }: Entity): boolean {
  return fields.has('bind.visible') || partsOf(fields, 'backgrounds').size > 0;
}

/** Which objects are hidden and which backgrounds are shown, as a run goes on. A broken condition changes nothing. */
export class Conditions {
  #objects: readonly { id: Id; isVisible: Reader }[] = [];
  #panels: readonly { id: Id; choices: { isShown: Reader; texture: string | undefined }[] }[] = [];
  readonly #hidden = new Set<Id>();
  readonly #backgrounds = new Map<Id, string | undefined>();

  load(view: Resolution, board: Board): void {
    // One that has just lost its condition has to be put back first.
    const counts = (entity: Entity): boolean =>
      hasConditions(entity) || this.#hidden.has(entity.id) || this.#backgrounds.has(entity.id);
    this.#objects = view
      .all('object')
      .filter(counts)
      .map((object) => ({ id: object.id, isVisible: board.binding(object, 'bind.visible') }));
    this.#panels = view
      .all('panel')
      .filter(counts)
      .map((panel) => ({
        id: panel.id,
        choices: [...partsOf(panel.fields, 'backgrounds')].map(([name, fields]) => ({
          isShown: board.binding(panel, partKey('backgrounds', name, 'bind.shown')),
          texture: asText(fields.get('texture')),
        })),
      }));
  }

  get hidden(): ReadonlySet<Id> {
    return this.#hidden;
  }

  /** The panel with the background that it has at the moment. */
  asShown(panel: Entity): Entity {
    const texture = this.#backgrounds.get(panel.id);
    return texture === undefined ? panel : { ...panel, fields: new Map(panel.fields).set('texture', texture) };
  }

  /** Returns the objects and panels that look different now. */
  update(): Id[] {
    const objects = this.#objects.filter((object) => {
      const isHidden = truthOf(object.isVisible()) === false;
      if (isHidden === this.#hidden.has(object.id)) return false;
      this.#hidden[isHidden ? 'add' : 'delete'](object.id);
      return true;
    });
    const panels = this.#panels.filter((panel) => {
      const texture = panel.choices.find(({ isShown }) => truthOf(isShown()))?.texture;
      if (texture === this.#backgrounds.get(panel.id)) return false;
      this.#backgrounds.set(panel.id, texture);
      return true;
    });
    return [...objects, ...panels].map(({ id }) => id);
  }
}
