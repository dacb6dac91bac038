import type { Entity } from './entity';
import type { FieldSpec } from './fields';
import { asTexts } from './value';

/** The channels that an entity sends on or listens to, each with the key that names it. */
export function channelsOf({ fields, specs }: Entity, role: FieldSpec['channel']): [channel: string, key: string][] {
  const channels: [string, string][] = [];
  fields.forEach((value, key) => {
    if (specs.get(key)?.channel === role) for (const name of asTexts([value].flat())) channels.push([name, key]);
  });
  return channels;
}
