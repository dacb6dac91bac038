import { addressIn, describe } from '../address';
import type { Meshes } from '../cockpit/mesh';
import type { Entity } from '../entity';
import type { EntityType } from '../ids';
import type { Diagnosis, Finding, ProblemCode, Spot } from '../problems';
import type { Resolution } from '../resolution';
import type { Textures } from '../textures';
import { showValue } from '../value';

/** `standalone` lifts the demands that only the simulator makes. */
export type Target = 'nassp' | 'standalone';

/** What the checks need to know besides the model. */
export interface Surroundings {
  readonly target: Target;
  readonly textures: Textures;
  /** Without them, nothing is checked against a mesh. */
  readonly meshes?: Meshes;
  /** It is passed in, so that the editor can fetch it only for a project that has mechanics. */
  checkMechanics(context: Context): Finding[];
}

export interface Context extends Surroundings {
  readonly view: Resolution;
}

export function error(code: ProblemCode, message: string, remedy: string): Diagnosis {
  return { severity: 'error', code, message, remedy };
}

export function warning(code: ProblemCode, message: string, remedy: string): Diagnosis {
  return { severity: 'warning', code, message, remedy };
}

export function named({ view }: Context, entity: Entity): string {
  return describe(addressIn(view, entity.id));
}

export function namesOf({ view }: Pick<Context, 'view'>, types: readonly EntityType[]): string[] {
  return types.flatMap((type) => view.all(type).map(({ name }) => name));
}

/** Its template does not exist. That is one error, and the keys that the template would give are not more of them. */
export function lostItsTemplate({ fields, template }: Entity): boolean {
  return Boolean(fields.get('template')) && !template;
}

/** Where a field is written: on the entity, or on its template. An absent one is looked for on the entity. */
function spotOf({ view }: Context, entity: Entity, field: string): Spot {
  const inTemplate = !entity.written.has(field) && entity.template && view.originOf(entity.template, field);
  const holder = (inTemplate && entity.template) || entity.id;
  return { entity: holder, field, origin: view.originOf(holder, field) ?? view.creatorOf(holder) ?? '' };
}

export function finding(
  context: Context,
  entity: Entity,
  field: string,
  diagnosis: Diagnosis,
  subject?: string,
): Finding {
  return { ...diagnosis, ...spotOf(context, entity, field), subject: subject ?? showValue(entity.fields.get(field)) };
}
