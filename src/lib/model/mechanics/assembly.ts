// Joins modules by their attachment points into trees of rigid bodies.
import type { Entity } from '../entity';
import { groupBy } from '../maps';
import { didYouMean } from '../problems';
import { listed } from '../words';
import { jointOf, type Joint } from './joint';
import { isSolid, placedMass, totalOf, type Mass } from './mass';
import { ATTACHMENTS, moduleOf, type Attachment, type Module } from './module';
import { about, AT_ORIGIN, inverse, UP, within, type Pose } from './pose';
import type { Sheet } from './sheet';

/** A base, a joint or a payload, with the links and tools that are fixed to it. It has the frame of that one. */
export class Body {
  readonly members: Member[] = [];
  readonly root: Body;
  #mass: Mass | undefined;

  constructor(
    readonly head: Entity,
    readonly place: string,
    readonly mount?: { readonly parent: Body; readonly joint: Joint },
  ) {
    this.root = mount?.parent.root ?? this;
  }

  get mass(): Mass {
    return (this.#mass ??= totalOf(this.members.map(({ mass, pose }) => placedMass(mass, pose))));
  }
}

export interface Member extends Module {
  readonly body: Body;
  /** In its body's frame. */
  readonly pose: Pose;
  /** A tool's attachment point that captures. */
  readonly grip?: Attachment;
}

/** Two points that are joined face each other, and have the same way up. */
const FACE_TO_FACE: Pose = { ...AT_ORIGIN, rotation: about(UP, 180) };

export function offers({ kind }: Entity, port: 'place' | 'body' | 'module' | 'joint'): boolean {
  return kind?.ports?.includes(port) === true;
}

class Assembler {
  readonly members = new Map<string, Member>();
  /** For each attachment point that is taken, what completes "It is …". */
  readonly #taken = new Map<Attachment, string>();

  constructor(private readonly children: ReadonlyMap<string | undefined, readonly Sheet[]>) {}

  addTree(root: Sheet): void {
    const body = new Body(root.entity, root.text('place') ?? '');
    // It grows while it is gone through, so a long chain needs no deep stack.
    const reached = [this.#add(root, moduleOf(root), body, AT_ORIGIN)];
    for (const parent of reached) {
      const children = offers(parent.entity, 'module') ? this.children.get(parent.entity.name) : undefined;
      for (const sheet of children ?? []) reached.push(...this.#attach(sheet, parent));
    }
  }

  #add(sheet: Sheet, module: Module, body: Body, pose: Pose): Member {
    const grip = sheet.entity.specs.has('grip') ? this.#take(sheet, 'grip', module, 'its grip') : undefined;
    const member = { ...module, body, pose, grip };
    body.members.push(member);
    this.members.set(sheet.entity.name, member);
    return member;
  }

  #attach(sheet: Sheet, parent: Member): Member[] {
    const [module, { entity }] = [moduleOf(sheet, parent), sheet];
    const theirs = this.#take(sheet, 'parent_point', parent, `where ${entity.name} is attached`);
    const own = this.#take(sheet, 'point', module, `where it is attached to ${parent.entity.name}`);
    if (!theirs || !own) return [];
    if (theirs.type !== own.type) {
      const typeOf = ({ type }: Attachment): string => (type ? `of the type "${type}"` : 'without a type');
      const message = `has a point ${typeOf(own)}, and cannot join one ${typeOf(theirs)} on ${parent.entity.name}.`;
      sheet.complain('parent_point', message, 'Only points of the same type join.', 'bad-assembly');
    }
    const socket = within(parent.pose, theirs.pose);
    const pose = within(within(socket, FACE_TO_FACE), inverse(own.pose));
    if (!offers(entity, 'joint')) return [this.#add(sheet, module, parent.body, pose)];
    const mount = { parent: parent.body, joint: jointOf(sheet, socket, pose, module.isMirrored) };
    return [this.#add(sheet, module, new Body(entity, parent.body.place, mount), AT_ORIGIN)];
  }

  /** The attachment point of `module` that a key names. Without the key, the only one that is free. */
  #take(sheet: Sheet, key: string, { entity, attachments }: Module, use: string): Attachment | undefined {
    const refuse = (message: string, remedy: string): undefined =>
      void sheet.complain(key, message, remedy, 'bad-assembly');
    const children = this.children.get(entity.name) ?? [];
    const spokenFor =
      key === 'parent_point' ? [] : [sheet.text('grip'), ...children.map((child) => child.text('parent_point'))];
    const whose = entity === sheet.entity ? 'its own' : `${entity.name}’s`;
    const names = [...attachments.keys()];
    const choice = names.length > 0 ? `Name ${listed(names, 'or')}.` : `Give ${entity.name} one in ${ATTACHMENTS}.`;
    const free = [...attachments].flatMap(([name, point]) =>
      this.#taken.has(point) || spokenFor.includes(name) ? [] : name,
    );
    const name = sheet.text(key) ?? (free.length === 1 ? free[0] : names.length === 1 ? names[0] : undefined);
    if (name === undefined)
      return refuse(`does not say in ${key} which of ${whose} attachment points it uses.`, choice);
    const point = attachments.get(name);
    if (!point)
      return refuse(`names "${name}", which is none of ${whose} attachment points.`, didYouMean(name, names) + choice);
    const former = this.#taken.get(point);
    if (former)
      return refuse(
        `uses ${whose} attachment point "${name}" a second time: it is ${former}.`,
        'A point joins only two modules. Use another.',
      );
    this.#taken.set(point, use);
    return point;
  }
}

/** Tells of each circle once, at its first member. */
function refuseCircles(sheets: readonly Sheet[]): void {
  const byName = new Map(sheets.map((sheet) => [sheet.entity.name, sheet]));
  const seen = new Set<Sheet>();
  for (const first of sheets) {
    const path: Sheet[] = [];
    let next: Sheet | undefined = first;
    for (; next && !seen.has(next); next = byName.get(next.text('parent') ?? '')) {
      seen.add(next);
      path.push(next);
    }
    if (!next || !path.includes(next)) continue;
    const names = [...path.slice(path.indexOf(next) + 1), next].map(({ entity }) => entity.name);
    const message = `is attached to ${names.join(', which is attached to ')}, in a circle.`;
    next.complain('parent', message, 'An assembly is a tree. Attach one of them to a base.', 'bad-assembly');
  }
}

/** By name, each after its parent. One that cannot be attached is left out, with all that hangs on it. */
export function assemble(sheets: readonly Sheet[]): Map<string, Member> {
  const isRoot = ({ entity }: Sheet): boolean => entity.specs.has('place');
  const attached = sheets.filter((sheet) => !isRoot(sheet));
  // Those that name their parent's point go first, so that which one is left does not depend on their names.
  const inTurn = attached.toSorted((a, b) => Number(b.has('parent_point')) - Number(a.has('parent_point')));
  const assembler = new Assembler(groupBy(inTurn, (sheet) => sheet.text('parent')));
  for (const root of sheets.filter(isRoot)) assembler.addTree(root);
  refuseCircles(attached);
  for (const sheet of sheets) {
    const body = assembler.members.get(sheet.entity.name)?.body;
    if (body?.head === sheet.entity && !isSolid(body.mass))
      sheet.complain('mass_kg', 'has no mass, or no inertia.', 'Give it a shape, or both mass_kg and inertia_kg_m2.');
  }
  return assembler.members;
}
