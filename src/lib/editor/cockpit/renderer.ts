// What the 3D views share of three.js. All that goes in is in the model's left-handed frame.
import { plus, type Ray, type Vector } from '$lib/model/cockpit/vectors';
import { PerspectiveCamera, Raycaster, Scene, Vector3, WebGLRenderer } from 'three';
import { NEAR_M, type Lens } from './camera';

const mirrored = ([x, y, z]: Vector): Vector3 => new Vector3(x, y, -z);

export class Renderer {
  /** three.js is right-handed. It turns the triangles' winding itself for what is scaled by -1. */
  readonly scene = new Scene();
  readonly gl: WebGLRenderer;
  readonly #camera = new PerspectiveCamera();

  /** Throws if the browser has no WebGL 2. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.gl = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.scene.scale.z = -1;
  }

  casterAlong({ from, direction }: Ray): Raycaster {
    this.scene.updateMatrixWorld(true);
    return new Raycaster(mirrored(from), mirrored(direction), NEAR_M);
  }

  /** It draws what lies between the two distances. */
  render({ camera, width, height, up }: Lens, near: number, far: number): void {
    const [columns = 0, rows = 0] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (this.canvas.width !== columns || this.canvas.height !== rows) this.gl.setSize(columns, rows, false);
    Object.assign(this.#camera, { fov: camera.fovDeg, aspect: width / height, near, far });
    this.#camera.updateProjectionMatrix();
    this.#camera.position.copy(mirrored(camera.position));
    this.#camera.up.copy(mirrored(up));
    this.#camera.lookAt(mirrored(plus(camera.position, camera.direction)));
    this.gl.render(this.scene, this.#camera);
  }

  close(): void {
    this.gl.dispose();
    // A page may have only a few contexts, and the browser frees one late.
    this.gl.forceContextLoss();
  }
}
