import type { Entity } from '../entity';
import { linkedBy } from '../linked';
import { MOVING_PARTS, partsOf } from '../parts';
import { didYouMean, type Finding } from '../problems';
import { asText } from '../value';
import { capitalised } from '../words';
import { error, finding, named, type Context } from './context';

/** With `prefix` and `subject`, the keys are those of one of the entity's parts. */
export function* checkMotion(context: Context, object: Entity, prefix = '', subject?: string): Generator<Finding> {
  const animation = linkedBy(context.view, object, `${prefix}animation`);
  if (!animation?.kind?.ports?.includes('animation')) return;
  const { name } = animation;
  const parts = [...partsOf(animation.fields, MOVING_PARTS).keys()];
  const part = asText(object.fields.get(`${prefix}animation_part`));
  if (part === undefined ? parts.length === 1 : parts.includes(part)) return;
  const who = subject ?? capitalised(named(context, object));
  const message =
    part === undefined
      ? `${who} does not say which part of ${name} it moves with.`
      : `${who} moves with the part "${part}", which ${name} does not have.`;
  const remedy =
    parts.length === 0
      ? `Give ${name} a part.`
      : `${didYouMean(part ?? '', parts)}Set animation_part to one of ${parts.join(', ')}.`;
  yield finding(
    context,
    object,
    prefix + (part === undefined ? 'animation' : 'animation_part'),
    error('bad-animation', message, remedy),
  );
}
