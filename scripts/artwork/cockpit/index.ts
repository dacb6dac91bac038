import type { Canvas } from '@napi-rs/canvas';
import { cabinGroups, VIEW_TEXTURE, viewTexture } from './cabin';
import { consoleGroups } from './consoles';
import { DESK_TEXTURE, deskGroups, deskTexture } from './desk';
import { writeMesh } from './msh';

export function cockpitMesh(): string {
  return writeMesh([...cabinGroups(), ...consoleGroups(), ...deskGroups()]);
}

export function cockpitTextures(): Record<string, Canvas> {
  return { [DESK_TEXTURE]: deskTexture(), [VIEW_TEXTURE]: viewTexture() };
}
