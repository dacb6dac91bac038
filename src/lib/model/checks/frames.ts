import type { Entity } from '../entity';
import { framesOf, rectOf, textureNameOf } from '../placement';
import { positionsOf } from '../positions';
import type { Finding } from '../problems';
import { capitalised, counted } from '../words';
import { finding, named, warning, type Context } from './context';
import { faultOf } from './values';

/** Frames that would leave a control invisible or wrongly drawn in some position. */
export function* checkFrames(context: Context, entity: Entity): Generator<Finding> {
  const [spec, value] = [entity.specs.get('frames'), entity.fields.get('frames')];
  const sheet = context.textures.find(textureNameOf(entity));
  if (!spec || value === undefined || faultOf(spec, value) || !sheet || sheet.fault) return;
  const frames = framesOf(entity);
  const who = (): string => named(context, entity);

  const control = (context.view.entity(entity.control ?? '') ?? entity).fields;
  const own = entity.kind?.frameCount?.(entity.fields, control);
  const needed = own ?? positionsOf(control).length;
  if (needed > 0 && needed !== frames.length) {
    const need = own === undefined ? ` for ${counted(needed, 'position')}` : `, and needs ${needed}`;
    const message = `${capitalised(who())} has ${counted(frames.length, 'frame')}${need}.`;
    const remedy = own === undefined ? 'List one frame for each position.' : `List ${counted(needed, 'frame')}.`;
    yield finding(context, entity, 'frames', warning('frame-count', message, remedy));
  }

  const { width, height } = rectOf(entity, context.textures);
  const outside = frames.find(({ x, y }) => x < 0 || y < 0 || x + width > sheet.width || y + height > sheet.height);
  if (outside) {
    const message = `The ${width}x${height} frame at ${outside.x}, ${outside.y} of ${who()} reaches beyond "${sheet.name}", which is ${sheet.width}x${sheet.height}.`;
    yield finding(
      context,
      entity,
      'frames',
      warning('frame-outside', message, 'Correct the frame, or the object’s width and height.'),
    );
  }
}
