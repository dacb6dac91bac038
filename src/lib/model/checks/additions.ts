// The files tell additions apart by address, and the document by id. Each edit keeps the two in line, but two edits
// that were made apart can leave them at odds, and the files would then not say what the editor shows.
import { addressIn, describe } from '../address';
import { siblingsOf } from '../binding';
import { editable, misboundSiblings, rebind } from '../edits/rebind';
import { partFromInherited } from '../edits/regraft';
import { rehearse } from '../edits/rehearse';
import type { Id } from '../ids';
import { fix, type Finding } from '../problems';
import type { Resolution } from '../resolution';
import { revisionName } from '../revisions';
import { error } from './context';

/** A root, two siblings, and the revision in which they meet. */
const FEWEST_WITH_SIBLINGS = 4;

/** About an entity that `revision`, which is derived and in the view's lineage, adds. */
export function checkAddition(view: Resolution, revision: Id, id: Id): Finding | undefined {
  const { model, lineage } = view;
  const spot = { origin: revision, entity: id, field: 'name' };
  const nameOf = (other: Id): string => revisionName(model.revisions, other);
  const deed = (): string => `${nameOf(revision)} adds ${describe(addressIn(model.resolve(revision), id))}`;

  const inherited = model.inherited(revision);
  const creator = inherited.creatorOf(id);
  if (creator) {
    const label = inherited.exists(id) ? 'Keep only what differs' : `Make it ${nameOf(revision)}’s own`;
    return {
      ...error('duplicate-name', `${deed()}, which its ancestor ${nameOf(creator)} adds too.`, 'Let only one add it.'),
      ...spot,
      subject: creator,
      fixes: [fix(label, () => partFromInherited(model, revision, id))],
    };
  }

  if (lineage.length < FEWEST_WITH_SIBLINGS) return undefined;
  const misbound = misboundSiblings(model, revision, id, siblingsOf(model, revision));
  const sibling = misbound.find((each) => lineage.includes(each));
  if (!sibling) return undefined;
  const message = `${deed()}, and edits made apart have left open whether that is the one which ${nameOf(sibling)} adds.`;
  return {
    ...error('merge-conflict', message, 'In the files, additions are one exactly if they have one address.'),
    ...spot,
    subject: sibling,
    fixes: [fix('Go by the addresses', () => rehearse(model, (trial) => void rebind(editable(trial), () => false)))],
  };
}
