import { removeEntities } from '../edits/remove';
import type { Entity } from '../entity';
import type { Id } from '../ids';
import { fix, type Finding } from '../problems';
import { mapReferences } from '../references';
import type { Resolution } from '../resolution';
import { asText } from '../value';
import { listedInShort } from '../words';
import { finding, warning, type Context } from './context';

const MAX_NAMED = 3;

function isUsed(view: Resolution, control: Entity): boolean {
  const mentions = ({ id, control: shown, fields, specs }: Entity): boolean =>
    shown === control.id ||
    (id !== control.id &&
      [...fields].some(
        ([key, value]) => mapReferences(specs.get(key), value, (name) => (name === control.name ? '' : name)) !== value,
      ));
  const uses = (id: Id): boolean => {
    const entity = view.entity(id);
    return entity !== undefined && mentions(entity);
  };
  const index = view.model.mentions;
  // Its namesake nearly always shows it, and is found sooner.
  return index.named(control.name).some(uses) || [...index.affectedBy([control.id])].some(uses);
}

/** A control that a mission only takes off its panel is not listed: saved flights still have it. */
export function* checkUse(context: Context, control: Entity): Generator<Finding> {
  const { view } = context;
  const creator = view.creatorOf(control.id) ?? '';
  const birth = view.model.resolve(creator);
  const born = birth.entity(control.id);
  if (!born || isUsed(view, control) || isUsed(birth, born)) return;
  const message = `Control "${control.name}" is on no panel, and no binding reads it.`;
  yield {
    ...warning('unused-control', message, 'Place it, or remove it.'),
    origin: creator,
    entity: control.id,
    fixes: [fix('Remove it', () => removeEntities(view.model, creator, [control.id]))],
  };
}

/** A saved flight gives a control every line whose name begins with its own, in any letter case, and the last one wins. */
export function* checkSavedNames(context: Context): Generator<Finding> {
  const { view, target } = context;
  const saved = (target === 'nassp' ? view.all('control') : [])
    .map((control) => {
      const key = asText(control.fields.get('saved_name')) ? 'saved_name' : 'name';
      const name = asText(control.fields.get(key)) ?? '';
      return { control, key, name, folded: name.toLowerCase() };
    })
    .sort((a, b) => Number(a.folded > b.folded) - Number(a.folded < b.folded));
  for (const [index, { control, key, name, folded }] of saved.entries()) {
    let end = index + 1;
    while (folded !== '' && saved[end]?.folded.startsWith(folded)) end++;
    // Two of one name are an error already.
    const others = saved.slice(index + 1, end).filter((other) => other.control.name !== control.name);
    if (others.length === 0) continue;
    const names = others.map((other) => `"${other.name}"`);
    const message = `In a saved flight, "${name}" can take the state of ${listedInShort(names, 'or', MAX_NAMED)}, because names match by their start and in any case.`;
    const remedy = 'Give it a name or a saved_name that begins no other.';
    yield finding(
      context,
      control,
      key,
      warning('saved-name-clash', message, remedy),
      names.slice(0, MAX_NAMED).join(),
    );
  }
}
