import { cornersOn, pinsOf } from '../cockpit/areas';
import { eyesOf } from '../cockpit/eyes';
import { CORNERS, EYES, GROUPS, PINS } from '../cockpit/fields';
import { groupAt, type Mesh } from '../cockpit/mesh';
import { asVector, lengthOf } from '../cockpit/vectors';
import { removePart, renamePart } from '../edits/parts';
import type { Entity } from '../entity';
import { linkedBy } from '../linked';
import { partKey, partsOf } from '../parts';
import { didYouMean, escapeRemedy, fix, nearest, type Finding, type Fix } from '../problems';
import { asText, type Fields } from '../value';
import { capitalised, counted, listed, listedInShort } from '../words';
import { error, finding, named, warning, type Context } from './context';
import { checkMotion } from './motion';
import { checkRegion, isDegenerate, isSeenFromBehind } from './shapes';

type Part = readonly [collection: string, name: string, fields: Fields];

function keysOf([collection, name, fields]: Part): string[] {
  return [...fields.keys()].sort().map((field) => partKey(collection, name, field));
}

function removal({ view }: Context, { id }: Entity, [collection, name]: Part, label: string): Fix {
  return fix(label, () => removePart(view.model, view.lineage.at(-1) ?? '', id, collection, name));
}

function* checkMesh(context: Context, cockpit: Entity): Generator<Finding, Mesh | undefined> {
  const { meshes } = context;
  const name = asText(cockpit.fields.get('mesh'));
  if (!meshes || name === undefined) return undefined;
  const subject = `The mesh "${name}" of ${named(context, cockpit)}`;
  const file = meshes.open(name);
  if (!file) {
    const names = meshes.all.map((info) => (/\.msh$/i.test(name) ? info.name : info.name.slice(0, -'.msh'.length)));
    const remedy = `${didYouMean(name, names)}Put the file in the mesh folder, or choose another.`;
    yield finding(
      context,
      cockpit,
      'mesh',
      // No build needs it, and an import from the C++ alone has none. As an error it would stop every mission's export.
      warning('missing-mesh', `${subject} does not exist.`, escapeRemedy(name) ?? remedy),
    );
  } else if (file.fault) {
    const { code, line, message, remedy } = file.fault;
    yield {
      ...finding(context, cockpit, 'mesh', error(code, `${subject} cannot be used. ${message}`, remedy)),
      location: { file: file.path, line, column: 1 },
    };
  }
  if (file?.mesh?.isMarked) {
    const message = `${subject} has a byte order mark or is UTF-16, but Orbiter wants it to begin with MSHX1.`;
    const diagnosis = warning('bad-mesh', message, 'Save it as ANSI, or as UTF-8 without a BOM.');
    yield { ...finding(context, cockpit, 'mesh', diagnosis), location: { file: file.path, line: 1, column: 1 } };
  }
  const lacking = [...new Set(file?.mesh?.textures)].filter((each) => !file?.found?.some(({ name }) => name === each));
  if (lacking.length > 0) {
    const names = listedInShort(lacking.map((each) => `"${each}"`));
    const message = `${subject} names ${lacking.length > 1 ? `the textures ${names}, which do` : `the texture ${names}, which does`} not exist.`;
    const remedy = 'Put each below the folder of mesh textures, which mesh_texture_dirs in the settings can name.';
    yield finding(context, cockpit, 'mesh', warning('missing-texture', message, remedy));
  }
  return file?.mesh;
}

function* checkAddress(context: Context, cockpit: Entity, mesh: Mesh, part: Part): Generator<Finding> {
  const [, address] = part;
  if (groupAt(mesh, address)) return;
  const who = capitalised(named(context, cockpit));
  const isNumber = /^\d+$/.test(address);
  const labels = isNumber ? [] : mesh.groups.flatMap(({ label }) => label ?? []);
  const diagnosis = isNumber
    ? error(
        'unknown-group',
        `${who} names group ${address}, but its mesh has ${counted(mesh.groups.length, 'group')}, counted from 0.`,
        'Correct the number. A label is safer, since it outlasts changes to the mesh.',
      )
    : error(
        'unknown-group',
        `${who} names the group "${address}", but its mesh has no such label.`,
        `${didYouMean(address, labels)}Name a group by its LABEL, in the same case, or by its number.`,
      );
  const { model, lineage } = context.view;
  const meant = nearest(address, labels);
  const isFree = meant !== undefined && !partsOf(cockpit.fields, GROUPS).has(meant);
  yield {
    ...finding(context, cockpit, keysOf(part)[0] ?? '', diagnosis, address),
    fixes: [
      ...(isFree
        ? [fix(`Use ${meant}`, () => renamePart(model, lineage.at(-1) ?? '', cockpit.id, GROUPS, address, meant))]
        : []),
      removal(context, cockpit, part, 'Remove its keys'),
    ],
  };
}

function* checkDirection(context: Context, cockpit: Entity, key: string): Generator<Finding> {
  const direction = asVector(cockpit.fields.get(key));
  if (!direction || lengthOf(direction) > 0) return;
  const message = `${key} of ${named(context, cockpit)} points nowhere.`;
  yield finding(context, cockpit, key, error('bad-value', message, 'Give a direction, such as [0, 0, 1].'));
}

function* checkComplete(
  context: Context,
  cockpit: Entity,
  part: Part,
  noun: string,
  needed: string[],
): Generator<Finding> {
  const [, name, fields] = part;
  const lacking = needed.filter((key) => !fields.has(key));
  if (lacking.length === 0) return;
  const message = `The ${noun} "${name}" of ${named(context, cockpit)} has no ${listed(lacking, 'or')}.`;
  const diagnosis = error('missing-key', message, `Add ${listed(lacking)}, or remove the ${noun}.`);
  yield {
    ...finding(context, cockpit, keysOf(part)[0] ?? '', diagnosis, lacking.join()),
    fixes: [removal(context, cockpit, part, `Remove the ${noun}`)],
  };
}

function* checkPinnedFaces(context: Context, cockpit: Entity): Generator<Finding> {
  const eyes = eyesOf(cockpit);
  for (const pin of pinsOf(context.view, cockpit, context.textures)) {
    const corners = cornersOn(pin, pin.region);
    const [subject, key] = [`pin "${pin.name}" of ${named(context, cockpit)}`, partKey(PINS, pin.name, 'top_left')];
    if (isDegenerate(corners)) {
      const message = `The three points of the ${subject} lie on one line, so the panel has no face to lie on.`;
      yield finding(
        context,
        cockpit,
        key,
        error('bad-shape', message, 'Move top_right or bottom_left off that line.'),
        '',
      );
    } else if (eyes.length > 0 && eyes.every(({ position }) => isSeenFromBehind(corners, position))) {
      const message = `The ${subject} turns the panel’s back to every eye, so its controls are mirrored.`;
      const remedy = 'Give top_left, top_right and bottom_left as the pilot sees them.';
      yield finding(context, cockpit, key, warning('mirrored-area', message, remedy), '');
    }
  }
}

export function* checkCockpit(context: Context, cockpit: Entity): Generator<Finding> {
  const { view } = context;
  const mesh = yield* checkMesh(context, cockpit);
  for (const [name, fields] of partsOf(cockpit.fields, EYES)) {
    yield* checkComplete(context, cockpit, [EYES, name, fields], 'eye', ['position']);
    yield* checkDirection(context, cockpit, partKey(EYES, name, 'direction'));
  }
  for (const [name, fields] of partsOf(cockpit.fields, PINS)) {
    yield* checkComplete(context, cockpit, [PINS, name, fields], 'pin', ['panel', ...CORNERS.slice(0, 3)]);
    const panel = linkedBy(view, cockpit, partKey(PINS, name, 'panel'));
    yield* checkRegion(context, cockpit, partKey(PINS, name, 'region'), panel);
  }
  yield* checkPinnedFaces(context, cockpit);
  for (const [address, fields] of partsOf(cockpit.fields, GROUPS)) {
    const key = (field: string): string => partKey(GROUPS, address, field);
    if (mesh) yield* checkAddress(context, cockpit, mesh, [GROUPS, address, fields]);
    yield* checkRegion(context, cockpit, key('region'), linkedBy(view, cockpit, key('shows_panel')));
    yield* checkDirection(context, cockpit, key('axis'));
    yield* checkMotion(context, cockpit, key(''), `Group ${address} of ${named(context, cockpit)}`);
  }
}
