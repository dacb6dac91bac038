import type { Entity } from '../entity';
import type { FieldSpec } from '../fields';
import { framesOf, rectOf } from '../placement';
import { positionsOf } from '../positions';
import type { Finding } from '../problems';
import type { TextureInfo } from '../textures';
import { asNumber, asText, type Value } from '../value';
import { capitalised, counted } from '../words';
import { finding, named, warning, type Context } from './context';
import { faultOf } from './values';

/** Nothing if it is unset or faulty. A faulty one is reported already. */
function soundValue({ specs, fields }: Entity, key: string): Value | undefined {
  const [spec, value] = [specs.get(key), fields.get(key)];
  return spec && value !== undefined && !faultOf(spec, value) ? value : undefined;
}

function* checkCount(context: Context, entity: Entity): Generator<Finding> {
  const { length } = framesOf(entity);
  const control = (context.view.entity(entity.control ?? '') ?? entity).fields;
  const own = entity.kind?.frameCount?.(entity.fields, control);
  const needed = own ?? positionsOf(control).length;
  if (needed > 0 && needed !== length) {
    const need = own === undefined ? ` for ${counted(needed, 'position')}` : `, and needs ${needed}`;
    const message = `${capitalised(named(context, entity))} has ${counted(length, 'frame')}${need}.`;
    const remedy = own === undefined ? 'List one frame for each position.' : `List ${counted(needed, 'frame')}.`;
    yield finding(context, entity, 'frames', warning('frame-count', message, remedy));
  }
}

function* checkInside(context: Context, entity: Entity, spec: FieldSpec, sheet: TextureInfo): Generator<Finding> {
  const { key, sheet: keys } = spec;
  const own = rectOf(entity, context.textures);
  const sideOf = (side: 'width' | 'height'): number => asNumber(keys && soundValue(entity, keys[side])) ?? own[side];
  const [width, height] = [sideOf('width'), sideOf('height')];
  const outside = framesOf(entity, key).find(
    ({ x, y }) => x < 0 || y < 0 || x + width > sheet.width || y + height > sheet.height,
  );
  if (!outside) return;
  const where = `${outside.x}, ${outside.y}${key === 'frames' ? '' : ` in ${key}`}`;
  const message = `The ${width}x${height} frame at ${where} of ${named(context, entity)} reaches beyond "${sheet.name}", which is ${sheet.width}x${sheet.height}.`;
  const size = keys ? `${keys.width} and ${keys.height}` : 'the object’s width and height';
  yield finding(context, entity, key, warning('frame-outside', message, `Correct the frame, or ${size}.`));
}

/** Frames that would leave a control invisible or wrongly drawn in some position. */
export function* checkFrames(context: Context, entity: Entity): Generator<Finding> {
  for (const key of entity.fields.keys()) {
    const spec = entity.specs.get(key);
    if (spec?.type !== 'frames' || soundValue(entity, key) === undefined) continue;
    const sheet = context.textures.find(asText(entity.fields.get(spec.sheet?.texture ?? 'texture')));
    if (!sheet || sheet.fault) continue;
    // A kind counts its other lists itself.
    if (key === 'frames') yield* checkCount(context, entity);
    yield* checkInside(context, entity, spec, sheet);
  }
}
