import type { Entity } from '../entity';
import type { DefinitionType, Id } from '../ids';
import { mapReferences } from '../references';
import type { Resolution } from '../resolution';
import type { Fields } from '../value';

/** An entity apart from any project. It refers to others by name. */
export interface Clip {
  readonly type: 'object' | DefinitionType;
  readonly name: string;
  /** What is written on it, without the name. */
  readonly fields: Fields;
  /** The simulator's keys that follow from others, and that a root writes out. */
  readonly derived: Fields;
}

/** What copy and paste carry. */
export type Clipping = readonly Clip[];

export function clipOf({ type, name, written, fields, specs }: Entity): Clip {
  const isDerived = (key: string): boolean => type === 'object' && !!specs.get(key)?.simulator && !written.has(key);
  return {
    type: type as Clip['type'],
    name,
    fields: new Map([...written].filter(([key]) => key !== 'name')),
    derived: new Map([...fields].filter(([key]) => isDerived(key))),
  };
}

/** The entities, and every definition without which they would have errors in another project. */
export function clip(view: Resolution, ids: readonly Id[]): Clipping {
  const wanted = new Set(ids);
  const clips: Clip[] = [];
  for (const id of wanted) {
    const entity = view.entity(id);
    if (!entity || entity.type === 'panel') continue;
    clips.push(clipOf(entity));
    if (entity.control) wanted.add(entity.control);
    for (const [key, value] of entity.written) {
      mapReferences(entity.specs.get(key), value, (name, types) => {
        wanted.add(view.findAmong(types, name) ?? id);
        return name;
      });
    }
  }
  return clips;
}
