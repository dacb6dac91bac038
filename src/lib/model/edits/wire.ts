// The ways in which two things can be joined, from what their kinds declare.
import type { Kind } from '../catalog';
import type { Entity } from '../entity';
import { parseExpression, signalsIn, spellName, spellText } from '../expression';
import type { FieldSpec } from '../fields';
import type { Id } from '../ids';
import { fits, linkedBy } from '../linked';
import type { Model } from '../model';
import { collectionOf, forPart, partsOf } from '../parts';
import { positionsOf } from '../positions';
import { SEND } from '../send-fields';
import { signalsOf, spellSignal, unitOf } from '../signals';
import { unitNamed } from '../units';
import { asText } from '../value';
import { EditError } from './draft';
import { namePool, type NamePool } from './naming';
import { sketchSystem, stemOf, type Plan } from './systems';

export interface Way extends Plan {
  readonly label: string;
  /** It is a wire or a line, and no binding. */
  readonly isWire: boolean;
}

/** An entity's fields, with those of each part that it has. Empty ones come first, since filling one undoes nothing. */
function specsOf({ specs, fields }: Entity): FieldSpec[] {
  const all = [...specs.values()].flatMap((spec) => {
    const collection = collectionOf(spec);
    if (collection === undefined) return spec;
    const parts = collection === SEND ? [] : [...partsOf(fields, collection).keys()];
    return parts.map((part) => ({ ...forPart(spec, part), label: `${part}, ${spec.label}` }));
  });
  return all.sort((a, b) => Number(fields.has(a.key) && !!a.port) - Number(fields.has(b.key) && !!b.port));
}

const wiresOf = (entity: Entity, isOutlet: boolean): FieldSpec[] =>
  specsOf(entity).filter((spec) => spec.port && !!spec.isOutlet === isOutlet);

/** The inlet and the outlet of a kind that joins two points. */
export function endsOf({ fields }: Kind): [from: FieldSpec, to: FieldSpec] | undefined {
  const to = fields.find((spec) => spec.isOutlet);
  const from = to && fields.find((spec) => !spec.isOutlet && spec.port === to.port);
  return from && [from, to];
}

function setting(entity: Entity, { key, label }: FieldSpec, value: string, isWire: boolean): Way {
  return { label: `${entity.name} · ${label}: ${value}`, isWire, made: [], settings: [{ entity, key, value }] };
}

function directWays(from: Entity, to: Entity): Way[] {
  const naming = (holder: Entity, specs: FieldSpec[], target: Entity): Way[] =>
    specs.filter((spec) => fits(holder, spec, target)).map((spec) => setting(holder, spec, target.name, true));
  const workers = to.type === 'system' ? specsOf(to).filter(({ refersTo }) => refersTo === 'control') : [];
  return [...naming(from, wiresOf(from, true), to), ...naming(to, [...wiresOf(to, false), ...workers], from)];
}

/** Two points take a contact or a valve between them, and two ends a bus or a manifold. */
function waysThrough(model: Model, revision: Id, from: Entity, to: Entity): Way[] {
  const kinds = [...model.catalog.systems.values()];
  let pool: NamePool | undefined;
  const through = (kind: Kind, settings: (middle: Entity) => Way['settings']): Way => {
    pool ??= namePool(model, revision);
    const wish = pool.take(stemOf(kind));
    const middle = sketchSystem(model, kind, [from.name, to.name].includes(wish) ? pool.take(wish) : wish);
    const label = `${from.name} → a new ${kind.label.toLowerCase()} → ${to.name}`;
    return { label, isWire: true, made: [middle], settings: settings(middle) };
  };
  const ofPoints = kinds.flatMap((kind) => {
    const [inlet, outlet] = endsOf(kind) ?? [];
    if (!inlet || !outlet || !fits(from, inlet, from) || !fits(to, outlet, to)) return [];
    return through(kind, (entity) => [
      { entity, key: inlet.key, value: from.name },
      { entity, key: outlet.key, value: to.name },
    ]);
  });
  const ofEnds = wiresOf(from, true).flatMap((outlet) => {
    const inlet = wiresOf(to, false).find(({ port }) => port === outlet.port);
    if (!inlet) return [];
    const point = linkedBy(model.resolve(revision), from, outlet.key);
    if (point) return setting(to, inlet, point.name, true);
    const junction = kinds.find(({ isJunction, ports }) => isJunction && ports?.some((port) => port === inlet.port));
    if (!junction) return [];
    return through(junction, ({ name: value }) => [
      { entity: from, key: outlet.key, value },
      { entity: to, key: inlet.key, value },
    ]);
  });
  return [...ofPoints, ...ofEnds];
}

/** The binding that a field would most likely want of a source. */
function readingFor(source: Entity, target: Entity, spec: FieldSpec): string | undefined {
  const [{ name }, signals] = [source, Object.entries(signalsOf(source))];
  const position = positionsOf(source.fields).at(-1);
  if (position !== undefined) return `${spellName(name)} == ${spellText(position)}`;
  const wanted = unitNamed(unitOf(target, spec))?.quantity;
  const numbers = signals.filter(([, { type }]) => type === 'number' || type === 'any');
  const alike = numbers.find(([, signal]) => wanted && unitNamed(unitOf(source, signal))?.quantity === wanted);
  const [number, flag] = [alike ?? numbers[0], signals.find(([, { type }]) => type === 'flag')].map(
    (found) => found && spellSignal({ name, member: found[0] }),
  );
  if (spec.unitKey) return number ?? flag;
  return flag ?? (number && spec.gives !== 'number' ? `${number} > 0` : number);
}

/** A condition that already reads something keeps it, so a breaker and a switch can work one contact. */
function joined(old: string | undefined, reading: string): string {
  const expression = parseExpression(old ?? '');
  if (expression instanceof Error || signalsIn(expression).length === 0 || old === reading) return reading;
  const isLooser = expression.type === 'choice' || (expression.type === 'binary' && expression.operator === '||');
  return `${isLooser ? `(${old})` : old} && ${reading}`;
}

function bindingWays(from: Entity, to: Entity): Way[] {
  const bindings = specsOf(to).filter(({ type, key }) => type === 'expression' && key !== 'bind.visible');
  // A binding that does not say what it gives may want a text or a colour, unless it is the main one.
  const plain = bindings.filter((spec, index) => index === 0 || spec.gives || spec.unitKey);
  return plain.flatMap((spec) => {
    const reading = readingFor(from, to, spec);
    if (reading === undefined) return [];
    return setting(to, spec, spec.gives === 'flag' ? joined(asText(to.fields.get(spec.key)), reading) : reading, false);
  });
}

/** The likeliest first. A wire is also found against the flow, as from a load to its bus. */
export function waysToWire(model: Model, revision: Id, from: Entity, to: Entity): Way[] {
  if (from === to) return [];
  const direct = directWays(from, to);
  const wires = direct.length > 0 ? direct : waysThrough(model, revision, from, to);
  return [...(wires.length > 0 ? wires : directWays(to, from)), ...bindingWays(from, to)];
}

/** Whether it only fills fields that are empty, or that hold what a new system starts with. */
export function undoesNothing({ settings }: Plan): boolean {
  return settings.every(({ entity: { fields, kind }, key }) =>
    [undefined, kind?.starter?.[key]].includes(fields.get(key)),
  );
}

/** The kind of system that is a control's circuit. One that names the control goes before one that only reads it. */
export function circuitKindFor({ catalog }: Model, control: Entity): Kind | undefined {
  const workers = [...catalog.systems.values()].flatMap((kind) =>
    kind.fields.filter(({ key }) => key === kind.workedBy).map((spec) => ({ kind, spec })),
  );
  const naming = workers.find(({ kind, spec }) => fits({ kind, fields: new Map() }, spec, control));
  const reading = positionsOf(control.fields).length > 0 && workers.find(({ spec }) => spec.type === 'expression');
  return (naming ?? (reading || undefined))?.kind;
}

export interface Circuit {
  readonly control: Entity;
  readonly name: string;
  /** Each is a point that is there, or the kind of a new one. */
  readonly ends: readonly [from: Entity | Kind, to: Entity | Kind];
  /** Where a switch conducts. Without it, at its last position. */
  readonly position?: string;
}

/** The circuit is the first of what it makes. */
export function planCircuit(model: Model, revision: Id, { control, name, ends, position }: Circuit): Plan {
  const kind = circuitKindFor(model, control);
  const worker = kind?.fields.find(({ key }) => key === kind.workedBy);
  if (!kind || !worker) throw new EditError(`${control.name} cannot work a circuit.`);
  if (ends[0] === ends[1] && 'id' in ends[0]) throw new EditError('Choose two different ends.');
  const [entity, pool] = [sketchSystem(model, kind, name), namePool(model, revision)];
  pool.take(name);
  const points = ends.map((end) => ('id' in end ? end : sketchSystem(model, end, pool.take(stemOf(end)))));
  const closed = `${spellName(control.name)} == ${spellText(position ?? positionsOf(control.fields).at(-1) ?? '')}`;
  return {
    made: [entity, ...points.filter(({ id }) => id === '')],
    settings: [
      ...(endsOf(kind) ?? []).map(({ key }, index) => ({ entity, key, value: points[index]?.name ?? '' })),
      { entity, key: worker.key, value: worker.refersTo ? control.name : closed },
    ],
  };
}
