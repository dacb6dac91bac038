import type { Entity } from './entity';
import { DEFINITION_TYPES, type Id } from './ids';
import { obtain } from './maps';
import type { Model } from './model';
import { textureFieldsOf } from './placement';
import type { TextureInfo, Textures } from './textures';

/** One field that names a texture. The entity is as the first of the revisions has it. */
export interface TextureUse {
  readonly entity: Entity;
  readonly key: string;
  readonly revisions: Id[];
}

/** Where each texture is used, in any revision. One that nothing uses is left out. */
export function textureUses(model: Model, textures: Textures): Map<TextureInfo, TextureUse[]> {
  const uses = new Map<TextureInfo, Map<string, TextureUse>>();
  const ancestorsFirst = [...model.revisions.values()].sort((a, b) => a.lineage.length - b.lineage.length);
  for (const { id: revision } of ancestorsFirst) {
    const view = model.resolve(revision);
    for (const entity of (['panel', 'object', ...DEFINITION_TYPES] as const).flatMap((type) => view.all(type))) {
      for (const [key, name] of textureFieldsOf(entity)) {
        const info = textures.find(name);
        const ofTexture = info && obtain(uses, info, () => new Map<string, TextureUse>());
        if (!ofTexture) continue;
        obtain(ofTexture, `${entity.id} ${key}`, (): TextureUse => ({ entity, key, revisions: [] })).revisions.push(
          revision,
        );
      }
    }
  }
  return new Map([...uses].map(([info, ofTexture]) => [info, [...ofTexture.values()]]));
}
