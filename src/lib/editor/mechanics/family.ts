import { catalog } from '$lib/catalog';
import type { Entity } from '$lib/model/entity';

export function isMechanical({ type, kind }: Entity): boolean {
  return type === 'system' && catalog.systems.get(kind?.name ?? '')?.family === 'Mechanics';
}
