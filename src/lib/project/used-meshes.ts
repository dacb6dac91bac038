import type { Revision } from '$lib/model/revisions';
import { asText } from '$lib/model/value';
import type { Project } from './project';

/** The meshes of some revisions' cockpits and the textures that those name, by path below the project's folder. */
export function usedMeshFiles({ meshes, snapshot: { model } }: Project, revisions: Iterable<Revision>): string[] {
  const cockpits = [...revisions].flatMap(({ id }) => model.resolve(id).all('cockpit'));
  const files = cockpits.flatMap(({ fields }) => meshes.open(asText(fields.get('mesh')) ?? '') ?? []);
  const sized = files.filter(({ fault }) => fault?.code !== 'too-large');
  return [...new Set(sized.flatMap(({ path, found = [] }) => [path, ...found.map((texture) => texture.path)]))];
}
