import type { Eye } from '$lib/model/cockpit/eyes';
import { distance, minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import type { Point } from '$lib/model/placement';
import type { Steering } from '../commands/command';
import { framing, Lens, NEAR_M, turnedAbout, type Ball, type Camera } from './camera';

export interface Standpoint {
  readonly camera: Camera;
  /** The name of the eye that it sits at. Without one, it orbits. */
  readonly eye?: string;
  /** The head has not been turned, so the view follows all that is typed for the eye. */
  readonly isAsWritten?: boolean;
}

interface Surroundings {
  readonly eyes: readonly Eye[];
  readonly whole: Ball | undefined;
  pointAt(at: Point): Vector | undefined;
}

const USUAL_FOV_DEG = 60;
const FOV_DEG = { least: 10, most: 120 };
const ORBIT_PER_PX = 0.005;
const LEAST_FRAMED_M = 0.06;
const FROM_ABOVE = unit([0, -0.35, 1]);

/** How one person looks at a cockpit: from one of its eyes, turning the head, or from anywhere, orbiting. */
export class Sight implements Steering {
  width = $state(1);
  height = $state(1);
  /** Nothing until the view has been moved. */
  chosen: Standpoint | undefined = $state.raw();
  /** Each step of the wheel counts from here, since there is no actual size. */
  readonly zoom = 1;
  readonly #standpoint: Standpoint = $derived.by(() => {
    const { eyes, whole = { centre: [0, 0, 0], radius: 1 } } = this.surroundings;
    const eye = this.chosen ? eyes.find(({ name }) => name === this.chosen?.eye) : eyes[0];
    const camera =
      (this.chosen?.isAsWritten ? eye : undefined) ??
      this.chosen?.camera ??
      eye ??
      framing(whole, FROM_ABOVE, USUAL_FOV_DEG);
    return eye ? { camera: { ...camera, position: eye.position }, eye: eye.name } : { camera };
  });
  readonly camera: Camera = $derived(this.#standpoint.camera);
  readonly eye: string | undefined = $derived(this.#standpoint.eye);
  readonly lens: Lens = $derived(new Lens(this.camera, this.width, this.height));

  constructor(private readonly surroundings: Surroundings) {}

  lookFrom(eye: Eye): void {
    this.chosen = { camera: eye, eye: eye.name, isAsWritten: true };
  }

  nextEye(): void {
    const { eyes } = this.surroundings;
    const next = eyes[(eyes.findIndex(({ name }) => name === this.eye) + 1) % eyes.length];
    if (next) this.lookFrom(next);
  }

  leaveEye(): void {
    this.chosen = { camera: this.camera };
  }

  /** What the view turns about and moves towards: the surface at a place on the screen, if there is any. */
  pivotAt(at: Point = { x: this.width / 2, y: this.height / 2 }): Vector {
    const { from, direction } = this.lens.rayAt(at);
    const { whole } = this.surroundings;
    return (
      this.surroundings.pointAt(at) ?? plus(from, direction, Math.max(0.5, whole ? distance(from, whole.centre) : 0))
    );
  }

  /** Here and below, the picture follows the pointer. */
  lookBy(dx: number, dy: number): void {
    const { camera, lens, eye } = this;
    this.chosen = { camera: turnedAbout(camera, camera.position, -dx / lens.focalPx, dy / lens.focalPx), eye };
  }

  orbitBy(dx: number, dy: number, pivot: Vector): void {
    this.chosen = { camera: turnedAbout(this.camera, pivot, dx * ORBIT_PER_PX, -dy * ORBIT_PER_PX) };
  }

  panBy(dx: number, dy: number, pivot = this.pivotAt()): void {
    const { camera, lens } = this;
    const scale = lens.depthOf(pivot) / lens.focalPx;
    this.chosen = {
      camera: { ...camera, position: plus(plus(camera.position, lens.right, -dx * scale), lens.up, dy * scale) },
    };
  }

  /** An eye narrows its field of view, and any other camera comes closer. */
  zoomStep(factor: number, around: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const { camera, eye, lens } = this;
    if (eye !== undefined) {
      const fovDeg = Math.max(FOV_DEG.least, Math.min(FOV_DEG.most, camera.fovDeg / factor));
      this.chosen = { camera: { ...camera, fovDeg }, eye };
      const { x, y } = this.lens.project(plus(camera.position, lens.rayAt(around).direction));
      return this.lookBy(around.x - x, around.y - y);
    }
    const pivot = this.pivotAt(around);
    // The least step takes it through a wall, into a cabin that was seen from outside.
    const way = Math.max(10 * NEAR_M, distance(pivot, camera.position)) * (1 - 1 / factor);
    this.chosen = { camera: { ...camera, position: plus(camera.position, lens.rayAt(around).direction, way) } };
  }

  /** A cockpit's actual size is what its eye sees. */
  zoomTo(zoom: number, around?: Point): void {
    if (around) return this.zoomStep(zoom, around);
    const { eyes } = this.surroundings;
    const eye = eyes.find(({ name }) => name === this.eye) ?? eyes[0];
    if (eye) this.lookFrom(eye);
  }

  fit(): void {
    const { whole } = this.surroundings;
    if (whole) this.chosen = { camera: framing(whole, FROM_ABOVE, USUAL_FOV_DEG) };
  }

  /** What is out of sight is looked for from an eye, since from anywhere else it may be behind a wall. */
  reveal(point: Vector): void {
    if (this.lens.shows(point)) return;
    if (this.eye === undefined) this.zoomTo(1);
    if (!this.lens.shows(point)) this.#turnTo(point);
  }

  #turnTo(point: Vector): void {
    const { camera, eye } = this;
    if (distance(point, camera.position) > NEAR_M)
      this.chosen = { camera: { ...camera, direction: unit(minus(point, camera.position)) }, eye };
  }

  closeIn({ centre, radius }: Ball): void {
    this.reveal(centre);
    this.#turnTo(centre);
    const ball = { centre, radius: Math.max(LEAST_FRAMED_M, 1.3 * radius) };
    this.chosen = { camera: framing(ball, this.camera.direction, USUAL_FOV_DEG) };
  }
}
