import type { Entity } from '../entity';
import { ARRAY } from '../keys';
import { arrayOf, rectOf, textureFieldsOf, textureNameOf } from '../placement';
import { didYouMean, escapeRemedy, type Finding } from '../problems';
import { asNumber } from '../value';
import { capitalised } from '../words';
import { error, finding, lostItsTemplate, named, warning, type Context } from './context';
import { ignoredTexture } from './ignored';
import { faultOf } from './values';

export function paddedSide(length: number): number {
  return 2 ** Math.ceil(Math.log2(length));
}

/** A faulty number is an error already, and nothing should be concluded from it. */
function soundNumber(entity: Entity | undefined, key: string): number | undefined {
  const [spec, value] = [entity?.specs.get(key), asNumber(entity?.fields.get(key))];
  return spec && value !== undefined && !faultOf(spec, value) ? value : undefined;
}

function* checkTextureFile(context: Context, entity: Entity, key: string, name: string): Generator<Finding> {
  const { textures, target } = context;
  const isPanel = entity.type === 'panel';
  // The simulator looks only for a panel's own file, so any other is a doubt.
  const isRead = isPanel && key === 'texture';
  const report = isRead ? error : warning;
  const info = textures.find(name);
  if (!info || info.fault) {
    const subject = `The texture "${name}" of ${named(context, entity)}`;
    const dropped = isRead && target === 'nassp' ? ' The simulator drops the panel.' : '';
    const suggestion = didYouMean(
      name,
      textures.all.map((texture) => texture.name),
    );
    const diagnosis = info?.fault
      ? report(
          info.fault.code,
          `${subject} cannot be used. ${info.fault.message}`,
          'Replace the file, or choose another.',
        )
      : report(
          'missing-texture',
          `${subject} does not exist.${dropped}`,
          escapeRemedy(name) ?? `${suggestion}Put the file in the texture folder, or choose another.`,
        );
    yield finding(context, entity, key, diagnosis);
    return;
  }
  if (info.isIgnored) yield ignoredTexture(context, entity, key, info);

  const [width = 0, height = 0] = ['width', 'height'].map((side) => paddedSide(soundNumber(entity, side) ?? 0));
  if (isPanel && target === 'nassp' && width > 0 && height > 0 && (info.width !== width || info.height !== height)) {
    const message = `The background of ${named(context, entity)} is ${info.width}x${info.height}, but the simulator assumes ${width}x${height}, and crops and stretches it.`;
    const verb = info.width > width || info.height > height ? 'Crop' : 'Pad';
    const remedy = `${verb} "${name}" to ${width}x${height}, with the picture at the top left.`;
    yield finding(context, entity, key, warning('unpadded-texture', message, remedy));
  }
}

export function* checkTexture(context: Context, entity: Entity): Generator<Finding> {
  const { fields, type } = entity;
  if (type === 'panel' && context.target === 'standalone' && !fields.has('texture') && !fields.has('color')) {
    const message = `${capitalised(named(context, entity))} has neither a texture nor a color.`;
    yield finding(context, entity, 'texture', error('missing-key', message, 'Add one of them.'));
  }
  for (const [key, name] of textureFieldsOf(entity)) yield* checkTextureFile(context, entity, key, name);
}

export function* checkPlacement(context: Context, entity: Entity): Generator<Finding> {
  const { view, textures } = context;
  if (lostItsTemplate(entity)) return;
  const who = (): string => capitalised(named(context, entity));
  const listedIn = view.peek(entity.id, ARRAY);
  // A derived revision's build writes each placement to the array that it belongs in.
  const asInRoot = view.depthOf(entity.id, 'texture') <= 0;
  if (listedIn !== undefined && listedIn !== arrayOf(entity) && asInRoot) {
    const diagnosis =
      listedIn === 'objects'
        ? error(
            'missing-key',
            `${who()} has no texture.${context.target === 'nassp' ? ' The simulator drops the object.' : ''}`,
            'Add a texture, or list it under [[panels.areas]].',
          )
        : error(
            'misplaced-key',
            `${who()} has a texture but is listed as an area${context.target === 'nassp' ? ', which the simulator ignores' : ''}.`,
            'List it under [[panels.objects]].',
          );
    const moved = {
      revision: view.originOf(entity.id, ARRAY) ?? '',
      entity: entity.id,
      field: ARRAY,
      value: undefined,
    };
    yield {
      ...finding(context, entity, 'texture', diagnosis),
      fixes: [{ label: `List under ${arrayOf(entity)}`, changes: [moved] }],
    };
  }

  if (!entity.fields.has('texture') && listedIn !== 'objects') {
    for (const key of ['width', 'height'].filter((side) => !entity.fields.has(side))) {
      yield finding(
        context,
        entity,
        key,
        error('missing-key', `${who()} has no ${key}, and no texture to take it from.`, `Add ${key}.`),
      );
    }
  }

  const panel = view.entity(entity.panel ?? '');
  const [width, height] = ['width', 'height'].map((key) => soundNumber(panel, key));
  const sized = entity.fields.has('width') || textures.find(textureNameOf(entity))?.width;
  const isFaulty = (key: string): boolean => entity.fields.has(key) && soundNumber(entity, key) === undefined;
  if (!width || !height || ['pos2d.x', 'pos2d.y', 'width', 'height'].some(isFaulty)) return;
  const rect = { ...rectOf(entity, textures), ...(sized ? {} : { width: 1, height: 1 }) };
  const beyondX = rect.x < 0 || rect.x + rect.width > width;
  if (beyondX || rect.y < 0 || rect.y + rect.height > height) {
    const message = `${who()} spans x ${rect.x} to ${rect.x + rect.width} and y ${rect.y} to ${rect.y + rect.height}, beyond the panel's ${width}x${height}.`;
    yield finding(
      context,
      entity,
      beyondX ? 'pos2d.x' : 'pos2d.y',
      warning('out-of-bounds', message, 'Move it onto the panel, or enlarge the panel.'),
    );
  }
}
