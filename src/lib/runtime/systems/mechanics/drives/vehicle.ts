import { dot, plus } from '$lib/model/cockpit/vectors';
import type { Body } from '$lib/model/mechanics/assembly';
import type { Contact } from '$lib/model/mechanics/contact';
import { frictionBetween } from '$lib/model/mechanics/friction';
import {
  AT_ORIGIN,
  DEGREE,
  degreesBetween,
  placed,
  reversed,
  RIGHT,
  turned,
  UP,
  ZERO,
  type Pose,
} from '$lib/model/mechanics/pose';
import { listed } from '$lib/model/words';
import { behind } from '../../../cases';
import { explain } from '../../../explain';
import type { Run } from '../../../run';
import { Mechanics } from '../engine/mechanics';
import type { Scene } from '../engine/scene';
import { sure } from '../engine/sure';
import type { Forces } from '../jolt/simulation';
import { DriveError } from './course';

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
    const { size, tilt } = sure(this.#scene.grounds.get(this.#root.place)).terrain;
    const [x, , z] = turned(placed([0, 0, way], this.pose), reversed(tilt));
    if (Math.max(Math.abs(x), Math.abs(z)) > size / 2)
      throw new DriveError(
        'goal_m',
        `The goal is beyond the ground, which ends ${size / 2} m from the origin. Raise terrain.ground_m.`,
      );
  }

  /** In m/s. */
  keepSpeed(speed: number): void {
    if (this.#driven.length === 0)
      throw new DriveError(
        'speed_m_s',
        `${this.name} has no wheel with a motor. Leave speed_m_s out, or give it start.velocity_m_s.`,
      );
    for (const {
      motor,
      wheel: { radius, member },
    } of this.#driven) {
      const top = sure(this.#scene.parts.get(motor.name)).number('top_speed') * DEGREE * radius;
      if (speed > top * 1.001)
        throw new DriveError('speed_m_s', `${motor.name} can give its wheel only ${rounded(top, 2)} m/s.`);
      const { parent, joint } = sure(member.body.mount);
      const axis = turned(joint.axis, this.#scene.stateOf(parent).motion.rotation);
      motor.ordered = (Math.sign(dot(axis, turned(RIGHT, this.pose.rotation))) * speed) / radius;
    }
  }

  /** A sentence on how steep the ground is where it bears, against the friction that there is. */
  get footing(): string {
    const touches = this.#feet.flatMap((foot) => this.#scene.contacts.get(foot)?.touches ?? []);
    const degrees = degreesBetween(
      UP,
      touches.reduce((sum, { normal, force }) => plus(sum, normal, force), ZERO),
    );
    const { friction: ofGround } = sure(this.#scene.blueprint.places.get(this.#root.place));
    const [atRest = 0, sliding = 0] = [0, Infinity].map((speed) =>
      Math.max(
        ...this.#feet.map(({ type, friction }) =>
          type === 'frictionless' ? 0 : frictionBetween(friction, ofGround, speed),
        ),
      ),
    );
    const there = `${atRest}${sliding < atRest ? `, or ${sliding} once it slides` : ''}`;
    const needed = Math.tan(degrees * DEGREE);
    return needed > sliding && degrees < 89
      ? `A slope of ${rounded(degrees, 0)}° needs a friction of ${rounded(needed, 2)}, and there is ${there}.`
      : `The friction is ${there}.`;
  }

  /** Sentences, after a space, on the motors of its wheels that have no power. */
  get powerless(): string {
    const dead = this.#driven.filter(({ motor: { name } }) => this.run.read({ name, member: 'powered' }) !== true);
    const reasons = dead.flatMap(({ motor }) => explain(this.run, sure(this.#scene.parts.get(motor.name)).entity));
    return dead.length > 0 ? ` No power reaches ${listed(dead.map(({ motor }) => motor.name))}.${behind(reasons)}` : '';
  }
}
