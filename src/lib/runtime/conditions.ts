import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { partKey, partsOf } from '$lib/model/parts';
import type { Resolution } from '$lib/model/resolution';
import { asText } from '$lib/model/value';
import { truthOf, type Reading } from './evaluate';

export function hasConditions({ fields }: Entity): boolean {
  return fields.has('bind.visible') || partsOf(fields, 'backgrounds').size > 0;
}

/** Which objects are hidden and which backgrounds are shown, as a run goes on. A broken condition changes nothing. */
export class Conditions {
  #objects: readonly Entity[] = [];
  #panels: readonly Entity[] = [];
  readonly #hidden = new Set<Id>();
  readonly #backgrounds = new Map<Id, string | undefined>();

  load(view: Resolution): void {
    // One that has just lost its condition has to be put back first.
    const counts = (entity: Entity): boolean =>
      hasConditions(entity) || this.#hidden.has(entity.id) || this.#backgrounds.has(entity.id);
    this.#objects = view.all('object').filter(counts);
    this.#panels = view.all('panel').filter(counts);
  }

  isHidden(object: Id): boolean {
    return this.#hidden.has(object);
  }

  /** The panel with the background that it has at the moment. */
  asShown(panel: Entity): Entity {
    const texture = this.#backgrounds.get(panel.id);
    return texture === undefined ? panel : { ...panel, fields: new Map(panel.fields).set('texture', texture) };
  }

  /** Returns the objects and panels that look different now. */
  update(input: (entity: Entity, key: string) => Reading): Id[] {
    const objects = this.#objects.filter((object) => {
      const isHidden = truthOf(input(object, 'bind.visible')) === false;
      if (isHidden === this.#hidden.has(object.id)) return false;
      this.#hidden[isHidden ? 'add' : 'delete'](object.id);
      return true;
    });
    const panels = this.#panels.filter((panel) => {
      const [, shown] =
        [...partsOf(panel.fields, 'backgrounds')].find(([name]) =>
          truthOf(input(panel, partKey('backgrounds', name, 'bind.shown'))),
        ) ?? [];
      const texture = asText(shown?.get('texture'));
      if (texture === this.#backgrounds.get(panel.id)) return false;
      this.#backgrounds.set(panel.id, texture);
      return true;
    });
    return [...objects, ...panels].map(({ id }) => id);
  }
}
