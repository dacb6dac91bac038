import type { FieldSpecs, Kind } from './catalog';
import { typeOf, type EntityType, type Id } from './ids';
import { PANEL } from './keys';
import { isLaidOut, pixelsFromLayout } from './layout';
import { mapReferences } from './references';
import type { Resolution } from './resolution';
import { asText, sameFields, type Fields, type Value } from './value';

/** An entity as one revision has it. Immutable: after an edit, the resolution hands out a new one. */
export interface Entity {
  readonly id: Id;
  readonly type: EntityType;
  readonly name: string;
  /** What the revisions say, in this revision's names. A file holds this. */
  readonly written: Fields;
  /** The same, filled from the template and then from the kind's defaults. */
  readonly fields: Fields;
  readonly specs: FieldSpecs;
  /** For a control's placement or hotspot, the control's kind. */
  readonly kind?: Kind;
  readonly panel?: Id;
  readonly control?: Id;
  readonly template?: Id;
}

/** The control that an object got by its name, where a rename in a later revision has parted the two names. */
function controlByFormerName(view: Resolution, id: Id, name: string): string | undefined {
  const birth = view.model.resolve(view.creatorOf(id) ?? '');
  const control = birth === view ? undefined : birth.find('control', birth.nameOf(id));
  const now = control !== undefined && view.exists(control) ? view.nameOf(control) : name;
  return now === name ? undefined : now;
}

function fillFromTemplate(view: Resolution, type: EntityType, fields: Map<string, Value>, template: Id): void {
  const { catalog } = view.model;
  view.entity(template)?.written.forEach((value, key) => {
    // One template can describe both a control and its placement, so each takes only the keys that suit it.
    const suits = catalog.possibleFields(type).has(key) || !catalog.possibleFields('template').has(key);
    if (suits && key !== 'name' && key !== 'template' && !fields.has(key)) fields.set(key, value);
  });
}

/** Revisions first, then the template, then the kind's defaults. Last, a grid or a sub-panel gives the pixels. */
export function resolveEntity(view: Resolution, id: Id): Entity {
  const { catalog } = view.model;
  const type = typeOf(id);
  const possible = catalog.possibleFields(type);
  const name = view.nameOf(id);

  const written = view.overlay(id, (key, value, writer) =>
    mapReferences(possible.get(key), value, view.namesFrom(writer)),
  );
  const templateName = type === 'template' ? undefined : asText(written.get('template'));
  const template = templateName ? view.find('template', templateName) : undefined;
  // The constructor would take the slow way, through an iterator of pairs.
  const fields = new Map<string, Value>();
  written.forEach((value, key) => fields.set(key, value));
  if (template) fillFromTemplate(view, type, fields, template);

  let control: Id | undefined;
  if (type === 'object') {
    const former = fields.has('control') ? undefined : controlByFormerName(view, id, name);
    if (former !== undefined) for (const map of [written, fields]) map.set('control', former);
    control = view.find('control', asText(fields.get('control')) ?? name);
    if (control && !written.has('kind')) fields.delete('kind');
  } else if (type === 'hotspot') control = view.find('control', asText(fields.get('control')) ?? '');

  const ownKind = possible.has('kind') ? catalog.kindsOf(type).get(asText(fields.get('kind')) ?? '') : undefined;
  const kind = control ? view.entity(control)?.kind : ownKind;
  const specs = catalog.fieldsOf(type, kind, !control);

  const kindDepth = kind ? view.depthOf(control ?? id, 'kind') : -1;
  for (const key of fields.keys()) {
    const ofAnotherKind = !specs.has(key) && possible.has(key);
    if (ofAnotherKind && (!written.has(key) || view.depthOf(id, key) < kindDepth)) {
      fields.delete(key);
      written.delete(key);
    }
  }
  for (const spec of specs.values()) {
    if (spec.default !== undefined && !fields.has(spec.key)) fields.set(spec.key, spec.default);
  }

  const panel = type === 'object' ? asText(view.peek(id, PANEL)) : undefined;
  const laidOut = panel && isLaidOut(fields) ? pixelsFromLayout(fields, written, view.entity(panel)?.fields) : [];
  for (const [key, pixels] of laidOut) fields.set(key, pixels);
  // Most entities have nothing filled in, and one map serves for both.
  const shared = fields.size === written.size ? written : fields;
  return { id, type, name, written, fields: shared, specs, kind, panel, control, template };
}

/** A mission that changes a panel resolves all of its objects again. They come out alike, and need no room of their own. */
export function sharingFields(entity: Entity, other: Entity | undefined): Entity {
  const isAlike = other && sameFields(entity.written, other.written) && sameFields(entity.fields, other.fields);
  return isAlike ? { ...entity, written: other.written, fields: other.fields } : entity;
}
