import type { Id } from '../ids';
import { EXISTS } from '../keys';
import type { Change, Model } from '../model';
import { ownKeys, type Piece } from './pieces';
import { rehearse } from './rehearse';
import { dropEntry, removeEntities } from './remove';
import { restoreEntities } from './restore';
import { resetField } from './set';

/** Takes pieces out of a revision, so that it has what its parents give. */
export function takeBack(model: Model, revision: Id, pieces: readonly Piece[]): Change[] {
  const having = (existence: string): Id[] =>
    pieces.map(({ entity }) => entity).filter((id) => model.get(revision, id, EXISTS) === existence);
  const [added, removed] = [having('added'), having('removed')];
  return rehearse(model, (trial) => {
    trial.apply(removeEntities(trial, revision, added));
    trial.apply(restoreEntities(trial, revision, removed));
    for (const { entity, keys } of pieces.filter((piece) => !removed.includes(piece.entity))) {
      const own = ownKeys(trial, revision, entity);
      // A name is reset as a rename, which carries its references back.
      for (const key of own.filter((each) => !keys || keys.includes(each)))
        trial.apply(resetField(trial, revision, [entity], key));
      if (!keys) trial.apply(dropEntry(trial, revision, entity));
    }
  });
}
