import { FONT_FIELDS } from '../font-fields';
import { newId, type Id } from '../ids';
import { EXISTS } from '../keys';
import type { Change, Model } from '../model';
import { sameValue, type Fields } from '../value';
import { fileFor } from './add';
import { Draft, EditError } from './draft';
import { draftFields, setFields } from './set';

/** `self` is the font that is being renamed. */
export function refuseFontName(model: Model, revision: Id, name: string, self?: Id): void {
  if (name === '') throw new EditError('A font needs a name.');
  const view = model.resolve(revision);
  if (view.findAll('font', name).some((id) => id !== self)) throw new EditError(`There is already a font "${name}".`);
}

/** Defines a font, and gives it to the placements `users`. */
export function addFont(model: Model, revision: Id, name: string, fields: Fields, users: readonly Id[] = []): Change[] {
  refuseFontName(model, revision, name);
  const draft = new Draft(model);
  const id = newId('font');
  const file = fileFor(model, revision, 'font');
  draft.put(revision, id, EXISTS, 'added');
  draft.putLast(revision, id);
  if (file) draft.put(revision, id, ...file);
  draft.put(revision, id, 'name', name);
  for (const [key, value] of fields) draft.put(revision, id, key, value);
  for (const user of users) draftFields(draft, revision, user, [['font', name]]);
  return draft.finish();
}

/** Makes a font have this name and just these fields. What is the same already is not written again. */
export function changeFont(model: Model, revision: Id, id: Id, name: string, fields: Fields): Change[] {
  const font = model.resolve(revision).entity(id);
  if (!font) throw new EditError('That font is gone.');
  refuseFontName(model, revision, name, id);
  const values = [['name', name] as const, ...FONT_FIELDS.map(({ key }) => [key, fields.get(key)] as const)];
  return setFields(
    model,
    revision,
    [id],
    values.filter(([key, value]) => !sameValue(font.fields.get(key), value)),
  );
}
