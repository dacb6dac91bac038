import { dot } from '$lib/model/cockpit/vectors';
import type { Body } from '$lib/model/mechanics/assembly';
import type { Contact } from '$lib/model/mechanics/contact';
import { frictionBetween } from '$lib/model/mechanics/friction';
import { AT_ORIGIN, DEGREE, degreesBetween, placed, RIGHT, turned, UP, type Pose } from '$lib/model/mechanics/pose';
import { listed } from '$lib/model/words';
import { behind } from '../../../cases';
import { explain } from '../../../explain';
import type { Run } from '../../../run';
import type { Ground } from '../engine/ground';
import { Mechanics } from '../engine/mechanics';
import type { Scene } from '../engine/scene';
import type { Touch } from '../engine/states';
import { sure } from '../engine/sure';
import type { Forces } from '../jolt/simulation';
import { DriveError } from './course';

/** Ground that is steeper than its slope by this much is an obstacle. */
const UNEVEN_DEGREES = 5;

export const rounded = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;

/** An assembly in a run, as a terrain case sees it. */
export class Vehicle {
  readonly #scene: Scene;
  readonly #root: Body;
  readonly #feet: readonly Contact[];
  readonly #motors: Forces['motors'];
  /** The motors of its wheels. */
  readonly #driven: readonly { motor: Forces['motors'][number]; wheel: Contact }[];

  constructor(
    private readonly run: Run,
    readonly name: string,
  ) {
    const { scene, forces } = run.world.medium(Mechanics);
    const bodyOf = (member: string): Body => sure(scene.blueprint.members.get(member)).body;
    [this.#scene, this.#root] = [scene, bodyOf(name)];
    this.#feet = [...scene.contacts.keys()].filter(
      ({ type, member }) => type !== 'detect' && member.body.root === this.#root,
    );
    this.#motors = forces.motors.filter(({ joint }) => bodyOf(joint).root === this.#root);
    this.#driven = this.#motors.flatMap((motor) => {
      const wheel = this.#feet.find(({ type, member }) => type === 'wheel' && member.body === bodyOf(motor.joint));
      return wheel?.member.body.mount?.joint.turns ? { motor, wheel } : [];
    });
  }

  get pose(): Pose {
    return this.#scene.poseOf({ body: this.#root, pose: AT_ORIGIN });
  }

  get strikes(): number {
    return Number(this.run.read({ name: this.name, member: 'strikes' }));
  }

  /** In Wh, of all its motors. */
  get energy(): number {
    return this.#motors.reduce((sum, { name }) => sum + Number(this.run.read({ name, member: 'energy' }) ?? 0), 0);
  }

  get slipping(): string[] {
    return this.#feet.flatMap((foot) => (this.#scene.contacts.get(foot)?.isSliding ? foot.entity.name : []));
  }

  get stalled(): string[] {
    return this.#driven.flatMap(({ motor: { name } }) => (this.run.read({ name, member: 'stalled' }) ? name : []));
  }

  /** The modules whose hulls touch something. */
  get aground(): string[] {
    const members = this.#scene.membersOf(this.#root);
    return members.flatMap((member) => (this.#scene.hulls.get(member)?.isTouching ? member.entity.name : []));
  }

  /** In metres. Otherwise it would fall off the edge, and be said to have pitched. */
  demandGroundAhead(way: number): void {
    const { size } = this.#ground.terrain;
    if (!this.#ground.covers(placed([0, 0, way], this.pose)))
      throw new DriveError(
        'goal_m',
        `The goal is beyond the ground, which ends ${size / 2} m from the origin. Raise terrain.ground_m.`,
      );
  }

  get isOffGround(): boolean {
    return !this.#ground.covers(this.pose.position);
  }

  get #ground(): Ground {
    return sure(this.#scene.grounds.get(this.#root.place));
  }

  /** 1 if a positive turn of its joint rolls the vehicle forward, and else -1. */
  #senseOf({ member }: Contact): number {
    const { parent, joint } = sure(member.body.mount);
    const axis = turned(joint.axis, this.#scene.stateOf(parent).motion.rotation);
    return Math.sign(dot(axis, turned(RIGHT, this.pose.rotation)));
  }

  /** In m/s. */
  keepSpeed(speed: number): void {
    if (this.#driven.length === 0)
      throw new DriveError(
        'speed_m_s',
        `${this.name} has no wheel with a motor. Leave speed_m_s out, or give it start.velocity_m_s.`,
      );
    for (const { motor, wheel } of this.#driven) {
      const written = sure(this.#scene.parts.get(motor.name)).number('top_speed');
      const top = written * DEGREE * wheel.radius;
      if (speed > top * 1.001)
        throw new DriveError(
          'speed_m_s',
          `With a top_speed of ${written}° a second, ${motor.name} gives only ${rounded(top, 2)} m/s.`,
        );
      motor.ordered = (this.#senseOf(wheel) * speed) / wheel.radius;
    }
  }

  /** Why it slips, in a sentence or two. */
  get footing(): string {
    const ways = new Set(this.#driven.map(({ motor, wheel }) => this.#senseOf(wheel) * Math.sign(motor.state.speed)));
    if (ways.has(1) && ways.has(-1)) return 'Its wheels are driven against one another, as when one is not mirrored.';
    const touchesOf = (feet: readonly Contact[]): Touch[] =>
      feet.flatMap((foot) => this.#scene.contacts.get(foot)?.touches ?? []);
    const loadOn = (feet: readonly Contact[]): number => touchesOf(feet).reduce((sum, { force }) => sum + force, 0);
    const { friction: ofGround } = sure(this.#scene.blueprint.places.get(this.#root.place));
    const [atRest = 0, sliding = 0] = [0, Infinity].map((speed) =>
      Math.max(
        ...this.#feet.map(({ type, friction }) =>
          type === 'frictionless' ? 0 : frictionBetween(friction, ofGround, speed),
        ),
      ),
    );
    const there = `${atRest}${sliding < atRest ? `, or ${sliding} once it slides` : ''}`;
    const { up } = this.#ground;
    const against = this.#feet.filter((foot) =>
      touchesOf([foot]).some(({ normal }) => degreesBetween(normal, up) > UNEVEN_DEGREES),
    );
    if (against.length > 0)
      return `A step, a rock or a rise is in the way of ${listed(against.map(({ entity }) => entity.name))}. The friction is ${there}.`;
    const degrees = degreesBetween(UP, up);
    const share = loadOn(this.#driven.map(({ wheel }) => wheel)) / loadOn(this.#feet);
    const isShared = share > 0 && share < 0.99;
    const needed = Math.tan(degrees * DEGREE) / (isShared ? share : 1);
    const burden = isShared ? `With ${Math.round(100 * share)}% of the weight on driven wheels, a` : 'A';
    return needed > sliding
      ? `${burden} slope of ${rounded(degrees, 0)}° needs a friction of ${rounded(needed, 2)}, and there is ${there}.`
      : `The friction is ${there}.`;
  }

  /** Sentences, after a space, on the motors of its wheels that have no power. */
  get powerless(): string {
    const dead = this.#driven.filter(({ motor: { name } }) => this.run.read({ name, member: 'powered' }) !== true);
    const reasons = dead.flatMap(({ motor }) => explain(this.run, sure(this.#scene.parts.get(motor.name)).entity));
    return dead.length > 0 ? ` No power reaches ${listed(dead.map(({ motor }) => motor.name))}.${behind(reasons)}` : '';
  }
}
