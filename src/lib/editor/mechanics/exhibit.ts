// What there is to see of a scene, in the model's frame and without three.js.
import { distance, dot, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import type { Entity } from '$lib/model/entity';
import { offers, type Body, type Member } from '$lib/model/mechanics/assembly';
import type { Contact, Feeler } from '$lib/model/mechanics/contact';
import { moduleOf, type Module } from '$lib/model/mechanics/module';
import { AT_ORIGIN, inverse, placed, stretched, UP, within, ZERO, type Pose } from '$lib/model/mechanics/pose';
import { Sheet } from '$lib/model/mechanics/sheet';
import { asText } from '$lib/model/value';
import { meanOf, type Scene } from '$lib/runtime/systems/mechanics/engine/scene';
import { ballAround, type Ball } from '../cockpit/camera';

const LEAST_RADIUS_M = 0.15;
const LEAST_ROD_M = 0.1;
/** An airbag fills its ball, and would hide what it lands on. */
const SOFT_MARGIN = 1.8;
/** Enough of a terrain to see its obstacles and rocks, which lie ahead of the origin. */
const FOREGROUND: Ball = { centre: [0, 0, 3], radius: 3 };
const CORNERS = [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].flatMap((y) => [-0.5, 0.5].map((z): Vector => [x, y, z])));

/** A module, where it is now. */
export interface Piece {
  readonly module: Module;
  readonly pose: Pose;
  /** Nothing for one that is not attached yet. */
  readonly member?: Member;
}

/** A strut, a foot or a probe. */
export interface Rod {
  readonly contact: Contact;
  /** Where a brace from its root ends, inside the module. Without one, a leg would hover beside the hull. */
  readonly anchor: Vector;
  readonly root: Vector;
  readonly tip: Vector;
}

/** What the camera can follow: something that moves freely, or all of a place. */
export interface Target {
  readonly name: string;
  readonly place: string;
  /** The more modules, the more likely it is what one has come to see. */
  readonly weight: number;
  ball(): Ball;
}

function outlineOf({ module: { shapes, attachments }, pose }: Piece): Vector[] {
  const corners = shapes.flatMap((shape) => CORNERS.map((corner) => placed(stretched(corner, shape.size), shape.pose)));
  return [ZERO, ...corners, ...[...attachments.values()].map((point) => point.pose.position)].map((point) =>
    placed(point, pose),
  );
}

/** A feeler begins as far back as the centre of mass. It is drawn from where the hull is nearest, or from its full stroke. */
function lengthOfRod({ member, table, tolerance }: Contact, { root, tip }: Feeler): number {
  const outline = outlineOf({ module: member, pose: member.pose });
  const nearest = outline.reduce((best, point) => (distance(point, tip) < distance(best, tip) ? point : best));
  const toHull = Math.min(distance(root, tip), dot(minus(nearest, tip), unit(minus(root, tip))));
  return Math.max(toHull, tolerance + (table.at(-1)?.[0] ?? 0) + LEAST_ROD_M);
}

/** Of a member's shapes, in its body's frame. */
function nearestCentre({ shapes, pose }: Member, point: Vector): Vector {
  const centres = shapes.map((shape) => placed(shape.pose.position, pose));
  return centres.sort((a, b) => distance(a, point) - distance(b, point))[0] ?? pose.position;
}

function ballOfPoints(points: readonly Vector[]): Ball {
  const centre = ballAround(points)?.centre ?? ZERO;
  return { centre, radius: points.reduce((most, point) => Math.max(most, distance(point, centre)), LEAST_RADIUS_M) };
}

function ballOfBalls(balls: readonly Ball[]): Ball {
  const { centre } = ballOfPoints(
    balls.flatMap((each) => [-1, 1].map((by) => plus(each.centre, [by, by, by], each.radius))),
  );
  return { centre, radius: Math.max(...balls.map((each) => distance(each.centre, centre) + each.radius)) };
}

/** One scene, as it is shown to someone who has picked `subject`. */
export class Exhibit {
  readonly targets: readonly Target[];
  /** The subject, or what it is fitted to. */
  readonly member: Member | undefined;
  /** The subject, if it is a module that has not found its place. It hovers above its parent. */
  readonly loose: Piece | undefined;
  /** The member that the subject is attached to, or is meant to be. */
  readonly parent: Member | undefined;

  constructor(
    readonly scene: Scene,
    readonly subject: Entity | undefined,
  ) {
    const { members, bodies, places } = scene.blueprint;
    const named = (key: string): Member | undefined => members.get(asText(subject?.fields.get(key)) ?? '');
    this.member = members.get(subject?.name ?? '') ?? named('body') ?? named('joint');
    this.parent = named('parent');
    const moving = [...bodies.filter(({ mount }) => !mount).map((root) => this.#assembly(root)), ...this.#softs()];
    const wholes = [...places.keys()].map((place) => this.#whole(place, moving));
    this.targets = [...wholes, ...moving];
    if (!subject || this.member || !offers(subject, 'body') || !scene.parts.has(subject.name)) return;
    const module = moduleOf(new Sheet(subject, []), this.parent);
    const [own, below] = [ballOfPoints(outlineOf({ module, pose: AT_ORIGIN })), this.home?.ball()];
    const centre = below ? plus(below.centre, UP, below.radius + own.radius / 2) : ZERO;
    this.loose = { module, pose: { ...AT_ORIGIN, position: minus(centre, own.centre) } };
    const ball = ballOfBalls([{ ...own, centre }, ...(below ? [below] : [])]);
    this.targets = [
      ...this.targets,
      { name: subject.name, place: this.home?.place ?? '', weight: 0, ball: () => ball },
    ];
  }

  /** What to follow in order to see the subject. */
  get home(): Target | undefined {
    const root = (this.member ?? this.parent)?.body.root.head;
    return this.targetNamed(this.subject?.name) ?? this.targetNamed(root?.name);
  }

  get mainTarget(): Target | undefined {
    return this.targets.toSorted((a, b) => b.weight - a.weight)[0];
  }

  targetNamed(name: string | undefined): Target | undefined {
    return this.targets.find((target) => target.name === name);
  }

  /** The middle of the subject, if that is a part of the target. */
  focusIn(target: Target): Vector | undefined {
    const piece = this.loose ?? (this.member && this.pieceOf(this.member));
    return piece && target === this.home ? placed(piece.module.mass.centre, piece.pose) : undefined;
  }

  piecesIn(place: string): Piece[] {
    const members = [...this.scene.blueprint.members.values()].filter(({ body }) => body.place === place);
    return [...members.map((member) => this.pieceOf(member)), ...(this.loose ? [this.loose] : [])];
  }

  pieceOf(member: Member): Piece {
    return { module: member, member, pose: this.scene.poseOf(member) };
  }

  frameOf(body: Body): Pose {
    return this.scene.poseOf({ body, pose: AT_ORIGIN });
  }

  /** Each ends where it meets the ground, so a strut is seen to give. A contact of a hull has none. */
  rodsIn(place: string): Rod[] {
    return [...this.scene.contacts].flatMap(([contact, { depth }]) => {
      const { body } = contact.member;
      if (body.place !== place || contact.shapes.length > 0) return [];
      return contact.feelers.map((feeler) => {
        const [frame, back, length] = [
          this.frameOf(body),
          unit(minus(feeler.root, feeler.tip)),
          lengthOfRod(contact, feeler),
        ];
        const at = (metres: number): Vector => placed(plus(feeler.tip, back, metres), frame);
        const anchor = placed(nearestCentre(contact.member, feeler.tip), frame);
        return { contact, anchor, root: at(Math.max(length, depth + LEAST_ROD_M)), tip: at(depth) };
      });
    });
  }

  /** Its ball is fixed to its base, or the picture would shake with each turn of a wheel. */
  #assembly(root: Body): Target {
    const members = this.scene.membersOf(root);
    const back = inverse(this.frameOf(root));
    const tips = this.rodsIn(root.place).flatMap(({ contact, tip }) =>
      contact.member.body.root === root ? [tip] : [],
    );
    const { centre, radius } = ballOfPoints([
      ...members.flatMap((member) => outlineOf({ module: member, pose: within(back, this.scene.poseOf(member)) })),
      ...tips.map((tip) => placed(tip, back)),
    ]);
    const ball = (): Ball => ({ centre: placed(centre, this.frameOf(root)), radius });
    return { name: root.head.name, place: root.place, weight: members.length + tips.length, ball };
  }

  #softs(): Target[] {
    return [...this.scene.softs].map(([name, { deformable, skin, state }]) => {
      const radius = SOFT_MARGIN * ballOfPoints(skin.vertices).radius;
      return { name, place: deformable.place, weight: 1, ball: () => ({ centre: meanOf(state.points), radius }) };
    });
  }

  #whole(place: string, moving: readonly Target[]): Target {
    const here = moving.filter((target) => target.place === place);
    const fixed = this.scene.grounds.has(place) || here.length === 0 ? [FOREGROUND] : [];
    return { name: place, place, weight: 0, ball: () => ballOfBalls([...fixed, ...here.map((each) => each.ball())]) };
  }
}
