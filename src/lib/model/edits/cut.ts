import { typeOf, type Id } from '../ids';
import { PANEL } from '../keys';
import type { Change, Model } from '../model';
import { SIGNAL_SOURCES } from '../references';
import { asText } from '../value';
import type { Clipping } from './clipping';
import { namePool } from './naming';
import { offsetToFit, paste, shift, type Destination, type Pasted } from './paste';
import { rehearse } from './rehearse';
import { setFields } from './set';

/** What a cut took away. It is plain data, so that another tab can paste it. */
export interface Cut {
  readonly revision: Id;
  readonly objects: readonly Id[];
  /** The changes that bring it back. */
  readonly reversal: readonly Change[];
}

export function cutOf(model: Model, revision: Id, objects: readonly Id[], removal: readonly Change[]): Cut {
  const reversal = removal.map((change) => ({
    ...change,
    value: model.get(change.revision, change.entity, change.field),
  }));
  return { revision, objects, reversal };
}

/**
 * Pastes what was cut. Where it can, it moves the very objects, so that their comments and the missions' changes to
 * them follow. Otherwise it places the same controls anew. After an undo of the cut, it is an ordinary paste.
 */
export function pasteCut(model: Model, to: Destination, clipping: Clipping, cut: Cut): Pasted {
  const { revision, objects, reversal } = cut;
  const source = model.resolve(revision);
  if (!model.revisions.has(revision) || objects.some((id) => source.exists(id))) return paste(model, to, clipping);

  const onPanel = namePool(model, revision, to.panel);
  const returning = new Set(reversal.map(({ entity }) => entity));
  const isClear = (id: Id): boolean => {
    const name = source.nameOf(id);
    if (typeOf(id) !== 'object') return !source.findAmong(SIGNAL_SOURCES, name);
    // What the revision has removed still holds its inherited name, which is no obstacle to itself.
    const isOwn = model.inherited(revision).entity(id)?.panel === to.panel && !source.find('object', name, to.panel);
    return source.exists(asText(source.lastKnown(id, PANEL)) ?? '') && (isOwn || onPanel.isFree(name));
  };
  if (revision !== to.revision || ![...returning].every(isClear))
    return paste(model, to, clipping, { sharesControls: true });

  const changes = rehearse(model, (trial) => {
    trial.apply(reversal);
    trial.apply(setFields(trial, revision, objects, [['panel', source.nameOf(to.panel)]]));
    shift(trial, to, objects, offsetToFit(trial, to, objects));
  });
  return { changes, objects };
}
