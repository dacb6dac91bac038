// The three.js part of the view. All that goes in and comes out is in the model's left-handed frame.
import type { Mesh, MeshGroup } from '$lib/model/cockpit/mesh';
import { plus, type Ray, type Vector } from '$lib/model/cockpit/vectors';
import type { Point } from '$lib/model/placement';
import type { mat4 } from 'gl-matrix';
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  Mesh as Body,
  RepeatWrapping,
  Texture,
  type ShaderMaterial,
} from 'three';
import type { Pictures } from '../canvas/pictures';
import { alphaAt } from './alpha';
import { Lens, NEAR_M } from './camera';
import { dress, FLAGS, newMaterial } from './material';
import { Renderer } from './renderer';

/** Where a ray meets the mesh. */
export interface Touch {
  readonly point: Vector;
  readonly group: MeshGroup;
  readonly triangle: number;
}

type GroupBody = Body<BufferGeometry, ShaderMaterial>;

const FAR_M = 500;
/** A click passes through anything clearer, such as a canopy or a layer of shadows, if there is something behind it. */
const GLASS_ALPHA = 0.7;

function bodyOf({ positions, normals, uvs, triangles }: MeshGroup): GroupBody {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2))
    .setIndex(new BufferAttribute(triangles, 1));
  return Object.assign(new Body(geometry, newMaterial()), { matrixAutoUpdate: false });
}

function textureOf(image: ImageBitmap | HTMLCanvasElement | OffscreenCanvas): Texture {
  return Object.assign(new Texture(image), { flipY: false, premultiplyAlpha: true, anisotropy: 8, needsUpdate: true });
}

export class Viewer {
  /** After each picture that it draws. */
  onRender: () => void = () => {};
  readonly #renderer: Renderer;
  readonly #white = Object.assign(new DataTexture(new Uint8Array(4).fill(255)), { needsUpdate: true });
  readonly #textures = new Map<string, Texture>();
  readonly #screens = new Map<number, { texture: Texture; size: string }>();
  readonly #moves = new Map<number, mat4>();
  readonly #stopListening: () => void;
  #lens = new Lens({ position: [0, 0, 0], direction: [0, 0, 1], fovDeg: 60 }, 0, 0);
  #mesh: Mesh | undefined;
  #bodies: GroupBody[] = [];
  #hidden: ReadonlySet<number> = new Set();
  #picked: number | undefined;
  #frame: number | undefined;
  #isClosed = false;

  /** Throws if the browser has no WebGL 2. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly pictures: Pictures,
  ) {
    this.#renderer = new Renderer(canvas);
    // Orbiter draws the groups in the file's order, and meshes rely on that for their glass.
    this.#renderer.gl.sortObjects = false;
    this.#stopListening = pictures.onLoad(() => this.requestRender());
    canvas.addEventListener('webglcontextrestored', () => this.dropTextures());
  }

  get mesh(): Mesh | undefined {
    return this.#mesh;
  }

  /** How many of the mesh's textures have come. */
  get textureCount(): number {
    return this.#textures.size;
  }

  get isBusy(): boolean {
    return this.#frame !== undefined || this.pictures.isLoading;
  }

  show(mesh: Mesh | undefined): void {
    for (const { geometry, material } of this.#bodies) for (const each of [geometry, material]) each.dispose();
    this.dropTextures();
    this.#mesh = mesh;
    this.#bodies = mesh?.groups.map(bodyOf) ?? [];
    this.#renderer.scene.clear();
    for (const body of this.#bodies) this.#renderer.scene.add(body);
    for (const [number, matrix] of this.#moves) this.moveGroup(number, matrix);
    this.requestRender();
  }

  /** Asks `pictures` for the textures again. */
  dropTextures(): void {
    for (const texture of this.#textures.values()) texture.dispose();
    this.#textures.clear();
    this.requestRender();
  }

  look(lens: Lens): void {
    this.#lens = lens;
    this.requestRender();
  }

  /** A picked group is tinted, and shows faintly even if it is hidden. */
  mark(hidden: ReadonlySet<number>, picked: number | undefined): void {
    [this.#hidden, this.#picked] = [hidden, picked];
    this.requestRender();
  }

  rayAt({ clientX, clientY }: MouseEvent): Ray {
    const { left, top } = this.canvas.getBoundingClientRect();
    return this.#lens.rayAt({ x: clientX - left, y: clientY - top });
  }

  /** The nearest face that is drawn and turned towards the ray. */
  touch({ from, direction }: Ray): Touch | undefined {
    const caster = this.#renderer.casterAlong({ from, direction });
    const touches = (this.#mesh?.groups ?? [])
      .flatMap((group) => {
        const body = this.#bodies[group.number];
        const [hit] = body && this.#isDrawn(group) ? caster.intersectObject(body) : [];
        return hit ? { group, triangle: hit.faceIndex ?? 0, way: hit.distance, uv: hit.uv } : [];
      })
      .sort((a, b) => a.way - b.way || b.group.number - a.group.number);
    const nearest = touches.find(({ group, uv }) => this.#alphaOf(group, uv) >= GLASS_ALPHA) ?? touches[0];
    return nearest && { ...nearest, point: plus(from, direction, nearest.way) };
  }

  moveGroup(number: number, matrix: mat4 | undefined): void {
    const body = this.#bodies[number];
    if (matrix) this.#moves.set(number, matrix);
    else this.#moves.delete(number);
    if (matrix) body?.matrix.fromArray(matrix as ArrayLike<number>);
    else body?.matrix.identity();
    if (body) body.matrixWorldNeedsUpdate = true;
    this.requestRender();
  }

  /** The canvas becomes the group's unlit picture. Call it again after drawing on the canvas. */
  showOnGroup(number: number, canvas: HTMLCanvasElement | OffscreenCanvas | undefined): void {
    const former = this.#screens.get(number);
    const size = `${canvas?.width} ${canvas?.height}`;
    if (former && former.texture.image === canvas && former.size === size) former.texture.needsUpdate = true;
    else {
      former?.texture.dispose();
      if (canvas) this.#screens.set(number, { texture: textureOf(canvas), size });
      else this.#screens.delete(number);
    }
    this.requestRender();
  }

  requestRender(): void {
    if (!this.#isClosed) this.#frame ??= requestAnimationFrame(() => this.#render());
  }

  close(): void {
    this.#isClosed = true;
    cancelAnimationFrame(this.#frame ?? 0);
    this.#stopListening();
    this.show(undefined);
    this.#renderer.close();
  }

  /** Orbiter's meshes flag their MFD screens as not to be drawn, since Orbiter draws those apart. */
  #isDrawn({ number, flags }: MeshGroup): boolean {
    return !this.#hidden.has(number) && (!(flags & FLAGS.undrawn) || this.#screens.has(number));
  }

  #alphaOf({ material, number, texture }: MeshGroup, uv: Point | undefined): number {
    const bitmap = this.#textures.get(texture ?? '')?.image as ImageBitmap | undefined;
    return this.#screens.has(number) ? 1 : (material?.diffuse[3] ?? 1) * (bitmap && uv ? alphaAt(bitmap, uv) : 1);
  }

  #textureNamed(name: string): Texture | undefined {
    const bitmap = this.#textures.has(name) ? undefined : this.pictures.get({ texture: name });
    if (bitmap) {
      const texture = Object.assign(textureOf(bitmap), { wrapS: RepeatWrapping, wrapT: RepeatWrapping });
      // At once, because `pictures` closes bitmaps that are not asked for again.
      this.#renderer.gl.initTexture(texture);
      this.#textures.set(name, texture);
    }
    return this.#textures.get(name);
  }

  #render(): void {
    this.#frame = undefined;
    if (this.#lens.width === 0 || this.#lens.height === 0) return;
    for (const name of this.#mesh?.textures ?? []) this.#textureNamed(name);
    for (const group of this.#mesh?.groups ?? []) {
      const [body, screen] = [this.#bodies[group.number], this.#screens.get(group.number)];
      if (!body) continue;
      const [isDrawn, isPicked] = [this.#isDrawn(group), group.number === this.#picked];
      const picture = screen?.texture ?? this.#textures.get(group.texture ?? '') ?? this.#white;
      body.visible = isDrawn || isPicked;
      dress(body.material, group, { picture, isScreen: !!screen, isPicked, isPhantom: !isDrawn });
    }
    this.#renderer.render(this.#lens, NEAR_M, FAR_M);
    this.onRender();
  }
}
