import { minus, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import { ZERO } from '$lib/model/mechanics/pose';
import { framing, Lens, turnedAbout, type Ball } from '../cockpit/camera';

const FOV_DEG = 35;
const ORBIT_PER_PX = 0.008;
const ZOOM = { least: 0.02, most: 20 };

/** A camera that keeps its bearing and its distance from a ball, wherever that goes. */
export class Orbit {
  zoom = 1;
  #direction: Vector;
  /** From the ball's centre to what is looked at. */
  #offset: Vector = ZERO;
  #last: Lens;
  #metresPerPx = 0;

  constructor(direction: Vector) {
    this.#direction = unit(direction);
    this.#last = this.lensOn({ centre: ZERO, radius: 1 }, 1, 1);
  }

  /** The further it zooms in, the nearer to the middle it brings `focus`. */
  lensOn({ centre, radius }: Ball, width: number, height: number, focus = centre): Lens {
    const middle = plus(centre, minus(focus, centre), Math.max(0, 1 - 1 / this.zoom));
    const seen = { centre: plus(middle, this.#offset), radius: (radius / this.zoom) * Math.max(1, height / width) };
    this.#last = new Lens(framing(seen, this.#direction, FOV_DEG), width, height);
    this.#metresPerPx = this.#last.depthOf(seen.centre) / this.#last.focalPx;
    return this.#last;
  }

  /** Here and below, the picture follows the pointer. */
  orbitBy(dx: number, dy: number): void {
    const camera = { ...this.#last.camera, direction: this.#direction };
    this.#direction = turnedAbout(camera, camera.position, dx * ORBIT_PER_PX, -dy * ORBIT_PER_PX).direction;
  }

  panBy(dx: number, dy: number): void {
    const { right, up } = this.#last;
    this.#offset = plus(plus(this.#offset, right, -dx * this.#metresPerPx), up, dy * this.#metresPerPx);
  }

  zoomTo(zoom: number): void {
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, zoom));
  }

  /** It keeps its bearing. */
  fit(): void {
    [this.zoom, this.#offset] = [1, ZERO];
  }
}
