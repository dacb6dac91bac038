// Draws one place of an exhibit with three.js.
import { distance, minus, plus, unit, type Ray, type Vector } from '$lib/model/cockpit/vectors';
import type { Entity } from '$lib/model/entity';
import type { Shape } from '$lib/model/mechanics/hull';
import { AT_ORIGIN, facing, reversed, turned, upFor, within, type Pose } from '$lib/model/mechanics/pose';
import type { Ground, Surface } from '$lib/runtime/systems/mechanics/engine/ground';
import type { Soft } from '$lib/runtime/systems/mechanics/engine/scene';
import {
  BufferGeometry,
  DirectionalLight,
  Float32BufferAttribute,
  GridHelper,
  HemisphereLight,
  InstancedMesh,
  Matrix4,
  Mesh,
  type Material,
} from 'three';
import type { Ball, Lens } from '../cockpit/camera';
import { Renderer } from '../cockpit/renderer';
import type { Exhibit, Piece, Rod } from './exhibit';
import { COLORS, GRID_M, Stock } from './stock';

/** Nearly from above, so that a shadow tells how high its body is. */
const TOWARDS_SUN = unit([0.3, 1, -0.18]);
const SHADOW_PX = 1024;
const FAR_M = 3000;
const SPACE_GRID_M = 60;
/** As shares of the radius of what is followed. */
const ROD = { strut: 0.035, probe: 0.012 };
const UNIT_SIZE: Vector = [1, 1, 1];

export interface Shot {
  readonly exhibit: Exhibit;
  readonly place: string;
  /** Around what is followed. */
  readonly ball: Ball;
  readonly lens: Lens;
  readonly groundColor: string;
}

function geometryOf({ vertices, triangles }: Surface): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(triangles.flat());
  geometry.setAttribute('position', new Float32BufferAttribute(vertices.flat(), 3)).computeVertexNormals();
  return geometry;
}

/** A wheel or a ball looks the same however it is turned, unless it has a pattern. */
function rolls({ member }: Piece, { type }: Shape): boolean {
  if (!member || type === 'box') return false;
  const { mount, members } = member.body;
  return mount ? mount.joint.turns && !mount.joint.limits : members.length === 1 && member.shapes.length === 1;
}

export class Viewer {
  readonly #renderer: Renderer;
  readonly #stock = new Stock();
  readonly #sun = new DirectionalLight('#ffffff', 2);
  /** Shows motion where there is no ground. */
  readonly #grid = new GridHelper(SPACE_GRID_M, SPACE_GRID_M, '#808088', '#808088');
  /** Each picture takes as many as it needs, from the first on. */
  readonly #solids: Mesh[] = [];
  /** Whose each of those is that the last picture took. */
  #owners: (Entity | undefined)[] = [];
  #terrain: { readonly ground: Ground; readonly surface: BufferGeometry; readonly rocks: InstancedMesh } | undefined;
  #skins = new Map<Soft, BufferGeometry>();

  /** Throws if the browser has no WebGL 2. */
  constructor(canvas: HTMLCanvasElement) {
    this.#renderer = new Renderer(canvas);
    this.#renderer.gl.shadowMap.enabled = this.#sun.castShadow = true;
    this.#sun.shadow.mapSize.set(SHADOW_PX, SHADOW_PX);
    Object.assign(this.#grid.material, { transparent: true, opacity: 0.3 });
    this.#renderer.scene.add(new HemisphereLight('#ffffff', '#77777f', 1.5), this.#sun, this.#sun.target, this.#grid);
  }

  /** How many geometries and textures it has on the graphics card. */
  get holdings(): number {
    const { geometries, textures } = this.#renderer.gl.info.memory;
    return geometries + textures;
  }

  draw(shot: Shot): void {
    const { exhibit, place, ball, lens } = shot;
    this.#owners = [];
    this.#addGround(shot);
    for (const piece of exhibit.piecesIn(place)) this.#addHull(exhibit, piece);
    for (const rod of exhibit.rodsIn(place)) this.#addRod(exhibit, rod, ball.radius);
    this.#addSkins(shot);
    this.#solids.forEach((solid, index) => (solid.visible = index < this.#owners.length));
    const range = distance(lens.camera.position, ball.centre);
    this.#light(ball.centre, Math.max(2 * ball.radius, range / 1.5));
    this.#renderer.render(lens, range / 30, FAR_M + 2 * range);
  }

  /** The system that the ray meets first, in the last picture. */
  systemAlong(ray: Ray): Entity | undefined {
    const [hit] = this.#renderer.casterAlong(ray).intersectObjects(this.#solids.slice(0, this.#owners.length));
    return this.#owners[this.#solids.findIndex((solid) => solid === hit?.object)];
  }

  close(): void {
    this.#dropTerrain();
    for (const each of [...this.#skins.values(), this.#stock, this.#grid, this.#sun]) each.dispose();
    this.#renderer.close();
  }

  #add(owner: Entity | undefined, geometry: BufferGeometry, material: Material, pose: Pose, size: Vector): Mesh {
    const solid = (this.#solids[this.#owners.push(owner) - 1] ??= new Mesh(geometry, material));
    Object.assign(solid, { geometry, material, castShadow: true, receiveShadow: false });
    solid.position.set(...pose.position);
    solid.quaternion.set(...pose.rotation);
    solid.scale.set(...size);
    if (!solid.parent) this.#renderer.scene.add(solid);
    return solid;
  }

  #addHull({ scene, subject, member: picked }: Exhibit, piece: Piece): void {
    const { module, member, pose } = piece;
    const own = member?.body.mount ? 'joint' : module.entity.kind?.name === 'payload' ? 'payload' : 'hull';
    // Of a contact, only the shapes that it is made of. One that is a rod has none.
    const only = scene.blueprint.contacts.get(subject?.name ?? '')?.shapes.map(({ name }) => name);
    for (const shape of module.shapes) {
      const isPicked = !member || (member === picked && (only?.includes(shape.name) ?? true));
      const color = COLORS[isPicked ? 'picked' : member && scene.hulls.get(member)?.isTouching ? 'touching' : own];
      const material = this.#stock.material(color, !member ? 'faint' : rolls(piece, shape) ? 'quartered' : 'plain');
      this.#add(module.entity, this.#stock.shapes[shape.type], material, within(pose, shape.pose), shape.size);
    }
  }

  #addRod({ scene, subject }: Exhibit, { contact, anchor, root, tip }: Rod, scale: number): void {
    const { entity, type } = contact;
    const look = entity.id === subject?.id ? 'picked' : scene.contacts.get(contact)?.isTouching ? 'touching' : 'rod';
    const [material, width] = [this.#stock.material(COLORS[look]), scale * ROD[type === 'detect' ? 'probe' : 'strut']];
    const addBar = (from: Vector, to: Vector, thickness: number, finish = material): void => {
      const [length, along] = [distance(from, to), unit(minus(to, from))];
      if (length < 1e-6) return;
      const pose = { position: plus(from, along, length / 2), rotation: facing(upFor(along), along) };
      this.#add(entity, this.#stock.shapes.cylinder, finish, pose, [thickness, length, thickness]);
    };
    addBar(tip, root, width);
    if (type === 'detect') return;
    addBar(tip, plus(tip, unit(minus(root, tip)), width / 1.5), 3.5 * width);
    addBar(root, anchor, width / 1.5, this.#stock.material(COLORS.rod));
  }

  #addSkins({ exhibit: { scene, subject }, place }: Shot): void {
    const former = this.#skins;
    this.#skins = new Map();
    for (const soft of scene.softs.values()) {
      const { deformable, skin, state } = soft;
      if (deformable.place !== place) continue;
      const geometry = former.get(soft) ?? geometryOf(skin);
      former.delete(soft);
      this.#skins.set(soft, geometry);
      const positions = geometry.getAttribute('position');
      state.points.forEach((point, index) => positions.setXYZ(index, ...point));
      positions.needsUpdate = true;
      geometry.computeBoundingSphere();
      const look = deformable.entity.id === subject?.id ? 'picked' : state.isTouching ? 'touching' : 'soft';
      this.#add(deformable.entity, geometry, this.#stock.material(COLORS[look], 'rough'), AT_ORIGIN, UNIT_SIZE);
    }
    for (const geometry of former.values()) geometry.dispose();
  }

  #addGround({ exhibit: { scene }, place, ball: { centre, radius }, groundColor }: Shot): void {
    const ground = scene.grounds.get(place);
    if (ground !== this.#terrain?.ground) this.#dropTerrain();
    this.#grid.visible = !ground;
    this.#grid.position.set(Math.round(centre[0]), Math.min(0, Math.floor(centre[1] - radius)), Math.round(centre[2]));
    if (!ground) return;
    const { surface } = (this.#terrain ??= { ground, ...this.#shape(ground) });
    const [owner, material] = [scene.blueprint.places.get(place)?.entity, this.#stock.material(groundColor, 'grid')];
    Object.assign(this.#add(owner, surface, material, AT_ORIGIN, UNIT_SIZE), {
      castShadow: false,
      receiveShadow: true,
    });
  }

  #shape({ surface, rocks: all, terrain }: Ground): { surface: BufferGeometry; rocks: InstancedMesh } {
    const level = surface.vertices.map((vertex) => turned(vertex, reversed(terrain.tilt)));
    const uv = new Float32BufferAttribute(
      level.flatMap(([x, , z]) => [x / GRID_M, z / GRID_M]),
      2,
    );
    const rocks = new InstancedMesh(this.#stock.shapes.rock, this.#stock.material(COLORS.rock, 'rough'), all.length);
    all.forEach(({ centre, radius }, index) =>
      rocks.setMatrixAt(index, new Matrix4().makeScale(2 * radius, 2 * radius, 2 * radius).setPosition(...centre)),
    );
    this.#renderer.scene.add(Object.assign(rocks, { castShadow: true, receiveShadow: true }));
    return { surface: geometryOf(surface).setAttribute('uv', uv), rocks };
  }

  #dropTerrain(): void {
    this.#terrain?.surface.dispose();
    this.#terrain?.rocks.removeFromParent().dispose();
    this.#terrain = undefined;
  }

  /** Shadows are cast by what is within `reach` of the point. */
  #light(point: Vector, reach: number): void {
    const { position, target, shadow } = this.#sun;
    position.set(...plus(point, TOWARDS_SUN, 2 * reach));
    target.position.set(...point);
    Object.assign(shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, near: 0, far: 50 * reach });
    shadow.camera.updateProjectionMatrix();
  }
}
