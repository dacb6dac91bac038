import { cornersOn, type Corners } from '../cockpit/areas';
import type { Eye } from '../cockpit/eyes';
import { CORNERS, EYES, GROUPS, PINS } from '../cockpit/fields';
import { hotspotsOf } from '../cockpit/hotspots';
import { edgesOf, parallelogram, pointOn } from '../cockpit/shaping';
import { rounded, type Vector } from '../cockpit/vectors';
import type { Id } from '../ids';
import type { Change, Model } from '../model';
import { partKey, partsOf } from '../parts';
import type { Point, Rect } from '../placement';
import type { Value } from '../value';
import { addDefinition, type Addition } from './add';
import { EditError } from './draft';
import { addHotspots } from './hotspots';
import { NamePool } from './naming';
import { rehearse } from './rehearse';
import { removeEntities } from './remove';
import { setFields } from './set';

const listOf = ({ x, y, width, height }: Rect): Value => [x, y, width, height];

export function addCockpit(model: Model, revision: Id, name: string, mesh: string): Addition {
  if (name === '') throw new EditError('A cockpit needs a name.');
  if (model.resolve(revision).find('cockpit', name)) throw new EditError(`There is already a cockpit "${name}".`);
  return addDefinition(model, revision, 'cockpit', { name, mesh });
}

/** Writes fields of one eye, pin or group. */
export function setPart(
  model: Model,
  revision: Id,
  cockpit: Id,
  [collection, name]: readonly [collection: string, name: string],
  values: Readonly<Record<string, Value | undefined>>,
): Change[] {
  const keyed = Object.entries(values).map(([key, value]) => [partKey(collection, name, key), value] as const);
  return setFields(model, revision, [cockpit], keyed);
}

/** Makes the eye if there is none of that name. */
export function setEye(model: Model, revision: Id, cockpit: Id, eye: Eye): Change[] {
  if (eye.name === '') throw new EditError('An eye point needs a name.');
  return setPart(model, revision, cockpit, [EYES, eye.name], {
    position: rounded(eye.position),
    direction: rounded(eye.direction),
    fov_deg: Math.round(eye.fovDeg),
  });
}

/** The top left, the top right and the bottom left, as a pin's fields. */
export function pinCorners(points: readonly Vector[]): Record<string, Value> {
  return Object.fromEntries(points.slice(0, 3).map((point, index) => [CORNERS[index], rounded(point)]));
}

/** It is named after its panel. */
export function addPin(
  model: Model,
  revision: Id,
  cockpit: Id,
  { panel, region, points }: { panel: string; region?: Rect; points: readonly Vector[] },
): { name: string; changes: Change[] } {
  const pins = partsOf(model.resolve(revision).entity(cockpit)?.fields ?? new Map(), PINS);
  const name = new NamePool((folded) => [...pins.keys()].some((each) => each.toLowerCase() === folded)).take(panel);
  const values = { panel, ...(region && { region: listOf(region) }), ...pinCorners(points) };
  return { name, changes: setPart(model, revision, cockpit, [PINS, name], values) };
}

export interface Screen {
  /** The mesh group's address, and where it is. */
  readonly group: string;
  readonly corners: Corners;
  readonly control: string;
  /** Where the control's first placement has its screen and its strips of buttons. */
  readonly screen: Rect;
  readonly strips: ReadonlyMap<string, Rect>;
}

/** Shows a control on a group, and puts its strips around that, in place of any that it has in this cockpit. */
export function makeScreen(model: Model, revision: Id, cockpit: Id, wanted: Screen): Change[] {
  const { group, corners, control, screen, strips } = wanted;
  const view = model.resolve(revision);
  const entity = view.entity(cockpit);
  const former = (entity ? hotspotsOf(view, entity) : [])
    .filter(({ fields }) => fields.get('control') === control && fields.has('region'))
    .map(({ id }) => id);
  const place = ({ x, y }: Point): Vector =>
    pointOn(corners, { x: (x - screen.x) / screen.width, y: (y - screen.y) / screen.height });
  const hotspots = [...strips].map(([side, rect]) => {
    const strip = cornersOn({ place }, rect);
    const shape = { type: 'quad', corners: parallelogram(strip[0], ...edgesOf(strip)) } as const;
    return { shape, control, suffix: `_${side}`, fields: { region: listOf(rect) } };
  });
  const shown = { shows_control: control, shows_panel: undefined, region: undefined };
  return rehearse(model, (trial) => {
    trial.apply(setPart(trial, revision, cockpit, [GROUPS, group], shown));
    trial.apply(addHotspots(trial, revision, cockpit, hotspots, former).changes);
    trial.apply(removeEntities(trial, revision, former));
  });
}
