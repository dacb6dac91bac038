import type { Body } from '$lib/model/mechanics/assembly';
import { placed, scaled, turned } from '$lib/model/mechanics/pose';
import { poseOf, travelOf } from '../engine/motion';
import type { Scene } from '../engine/scene';
import type { Demand } from '../engine/states';
import { sure } from '../engine/sure';
import { Contacts } from './contacts';
import { fitsLayout, restoreExact, saveExact } from './exact';
import { Hulls } from './hulls';
import { Bearing, weld } from './joints';
import { fromRotation, fromVector, toPoint, toVector } from './library';
import { holding, springing } from './push';
import { SoftBodies } from './soft-bodies';
import { Stage, SUBSTEPS } from './stage';

/** What the motors and thrusters of a run ask for. */
export interface Forces {
  /** A terrain case gives a wheel its speed as `ordered`, in place of the motor's bindings. */
  readonly motors: {
    readonly name: string;
    readonly joint: string;
    readonly state: Demand;
    ordered: number | undefined;
  }[];
  /** By the thruster's name. */
  readonly thrusts: Map<string, { readonly force: number }>;
}

/** A scene in Jolt. Each step is written back into the scene. */
export class Simulation {
  readonly #stage: Stage;
  readonly #contacts: Contacts;
  readonly #hulls: Hulls;
  readonly #softBodies: SoftBodies;
  /** Springs and motors, with what they do around each substep. */
  readonly #actuators: { before(): void; after?(): void }[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly forces: Forces,
    private readonly layout: number,
    exact: Uint8Array | undefined,
  ) {
    const isExact = fitsLayout(exact, layout);
    if (!isExact) scene.straighten();
    const stage = (this.#stage = new Stage(scene));
    try {
      stage.fill();
      this.#hulls = new Hulls(stage);
      this.#softBodies = new SoftBodies(stage, (id) => this.#hulls.touch(stage.solidAt(id)));
      this.#contacts = new Contacts(stage);
      for (const body of scene.blueprint.bodies) this.#mount(body);
      for (const each of scene.catches) weld(stage, each);
      // Jolt forgets a motor's last force when it is switched on, so that has to be before it is restored.
      for (const { before } of this.#actuators) before();
      if (isExact) restoreExact(stage.system, exact);
    } catch (error) {
      // A dozen that are left behind would fill Jolt's memory, for every other run too.
      stage.free();
      throw error;
    }
  }

  step(): void {
    this.#contacts.beginStep();
    for (const { state } of this.forces.motors) state.effort = 0;
    for (let substep = 0; substep < SUBSTEPS; substep++) {
      for (const { before } of this.#actuators) before();
      this.#thrust();
      this.#softBodies.damp();
      this.#contacts.press();
      this.#stage.step();
      this.#contacts.release();
      for (const { after } of this.#actuators) after?.();
      this.#readMotions();
    }
    this.#hulls.endStep();
    this.#softBodies.endStep();
  }

  save(): Uint8Array {
    return saveExact(this.#stage.system, this.layout);
  }

  close(): void {
    this.#stage.free();
  }

  #mount(body: Body): void {
    if (!body.mount) return;
    const [{ parent, joint }, state] = [body.mount, this.scene.stateOf(body)];
    const [bearing, { stiffness, damping, rest }] = [new Bearing(this.#stage, parent, body, joint), joint];
    if (stiffness > 0 || damping > 0) {
      const { push } = bearing.actuator();
      this.#actuators.push({ before: () => push(springing(stiffness * (rest - state.travel.at), stiffness, damping)) });
    }
    for (const { state: demand } of this.forces.motors.filter((each) => each.joint === body.head.name)) {
      const { push, force } = bearing.actuator();
      this.#actuators.push({
        before: () => push({ ...holding(demand.strength, demand.speed), damping: demand.damping }),
        after: () => void (demand.effort += force() / SUBSTEPS),
      });
    }
  }

  #thrust(): void {
    for (const [name, { force }] of this.forces.thrusts) {
      const {
        member: { body },
        at,
        along,
      } = sure(this.scene.blueprint.thrusters.get(name));
      const [handle, pose] = [this.#stage.handleOf(body), poseOf(body, this.scene.stateOf(body).motion)];
      if (force !== 0 && handle.IsDynamic())
        handle.AddForce(toVector(scaled(turned(along, pose.rotation), force)), toPoint(placed(at, pose)));
    }
  }

  #readMotions(): void {
    for (const [body, state] of this.scene.bodies) {
      const handle = this.#stage.handleOf(body);
      if (!handle.IsDynamic()) continue;
      state.motion = {
        position: fromVector(handle.GetCenterOfMassPosition()),
        rotation: fromRotation(handle.GetRotation()),
        velocity: fromVector(handle.GetLinearVelocity()),
        spin: fromVector(handle.GetAngularVelocity()),
      };
      if (!body.mount) continue;
      const { parent, joint } = body.mount;
      state.travel = travelOf(body, parent, joint, this.scene.stateOf(parent).motion, state.motion, state.travel.at);
    }
  }
}
