// Each root has its own record of what is in a file that several read. An edit writes them all, but a merge or an
// undo decides record by record, and the file can say only one thing.
import { addressIn, describe } from '../address';
import type { Entity } from '../entity';
import { typeOf, type Id } from '../ids';
import { EXISTS, FILE, ORDER, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { fix, type Finding } from '../problems';
import { listedFiles, rootsOf, type Revision } from '../revisions';
import { asText, asTexts, sameValue } from '../value';
import { capitalised } from '../words';
import { error, lostItsTemplate } from './context';

function lists(model: Model, root: Id, file: string | undefined): boolean {
  return file !== undefined && listedFiles(model, root).includes(file);
}

/** The file that holds an entity, if the root has it. */
function homeOf(model: Model, root: Id, id: Id): string | undefined {
  if (!model.resolve(root).exists(id)) return undefined;
  return asText(model.get(root, asText(model.get(root, id, PANEL)) ?? id, FILE));
}

/** A value that one root has from its own template, the other reads from the copy in the file. That is no difference. */
function differ(a: Entity, b: Entity): boolean {
  if (lostItsTemplate(a) || lostItsTemplate(b)) return false;
  const differsIn = (key: string): boolean =>
    !sameValue(a.written.get(key), b.written.get(key)) && !sameValue(a.fields.get(key), b.fields.get(key));
  return a.panel !== b.panel || [...a.written.keys(), ...b.written.keys()].some(differsIn);
}

/** Gives the root `to` the entity as `from` has it. A panel that comes or goes takes its objects along. */
function follow(model: Model, from: Id, to: Id, id: Id): Change[] {
  const stays = lists(model, to, homeOf(model, from, id));
  const hasIt = model.resolve(to).exists(id);
  const members = stays && hasIt ? [] : model.resolve(stays ? from : to).objectsOf(id);
  return [id, ...members.map((member) => member.id)].flatMap((entity): Change[] => {
    if (!stays) return [{ revision: to, entity, field: EXISTS, value: 'deleted' }];
    const fields = new Set([from, to].flatMap((root) => [...(model.record(root, entity)?.keys() ?? [])]));
    // Each root numbers its panels and definitions by itself.
    if (typeOf(entity) !== 'object' && model.get(to, entity, ORDER) !== undefined) fields.delete(ORDER);
    return [...fields].map((field) => ({ revision: to, entity, field, value: model.get(from, entity, field) }));
  });
}

/** Whether the other root reads the file, and would not find the entity there as this one has it. */
function disagrees(model: Model, root: Id, other: Id, id: Id, file: string): boolean {
  const [own, theirs] = [root, other].map((each) => model.resolve(each).entity(id));
  if (!own || !lists(model, other, file)) return false;
  // Both have it, and one of them speaks for the two.
  if (theirs && homeOf(model, other, id) === file) return root < other && differ(own, theirs);
  if (own.panel) return homeOf(model, other, own.panel) === file;
  // Panels in a file that was listed as definitions by hand are never read, which is an error of its own.
  const isIncluded = asTexts(model.get(other, other, 'include')).includes(file);
  return own.type !== 'panel' || isIncluded || model.record(other, id) !== undefined;
}

export function* checkSharedFile(model: Model, root: Revision, id: Id): Generator<Finding> {
  const others = rootsOf(model.revisions).filter((other) => other !== root);
  const file = others.length > 0 ? homeOf(model, root.id, id) : undefined;
  if (file === undefined || !lists(model, root.id, file)) return;
  for (const other of others.filter((each) => disagrees(model, root.id, each.id, id, file))) {
    const who = capitalised(describe(addressIn(model.resolve(root.id), id)));
    const message = `${who} is not the same in ${root.name} and ${other.name}, though both read it from ${file}.`;
    yield {
      ...error('merge-conflict', message, 'Choose which to keep.'),
      origin: root.id,
      entity: id,
      subject: other.id,
      fixes: [
        fix(`Take ${root.name}’s`, () => follow(model, root.id, other.id, id)),
        fix(`Take ${other.name}’s`, () => follow(model, other.id, root.id, id)),
      ],
    };
  }
}
