import { foldPath } from '../textures';

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

export interface Material {
  readonly name: string;
  readonly diffuse: Rgba;
  readonly ambient: Rgba;
  readonly specular: Rgba;
  readonly power: number;
  readonly emissive: Rgba;
}

export interface MeshGroup {
  /** From 0, as Orbiter's code counts them. */
  readonly number: number;
  readonly label?: string;
  /** What it inherits is filled in. Without a material it is plain white. */
  readonly material?: Material;
  /** As the file spells it. */
  readonly texture?: string;
  /** The bits of `FLAG`. With 2, Orbiter does not draw the group, and with 4 it does not light it. */
  readonly flags: number;
  /** Three numbers for each vertex. Normals that the file lacks are worked out. */
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** Two for each vertex, from the texture's top left. */
  readonly uvs: Float32Array;
  /** Three vertices each, clockwise as the face is seen. */
  readonly triangles: Uint16Array;
}

export interface Mesh {
  readonly groups: readonly MeshGroup[];
  readonly textures: readonly string[];
  /** The file has a byte order mark or is UTF-16, and so does not begin as Orbiter demands. */
  readonly isMarked?: true;
}

/** A file below the mesh folders. */
export interface MeshInfo {
  /** In the letter case that it has on disk. */
  readonly name: string;
  /** Below the project's folder. */
  readonly path: string;
  /** Changes whenever the file does. */
  readonly version: string;
  /** Until the file is read, only that it is too large. */
  readonly fault?: MeshFault;
}

export interface MeshTexture {
  /** As the mesh spells it. */
  readonly name: string;
  /** Below the project's folder, in the letter case that it has on disk. */
  readonly path: string;
  readonly version: string;
}

export interface MeshFault {
  readonly code: 'bad-mesh' | 'too-large';
  readonly line: number;
  readonly message: string;
  readonly remedy: string;
}

/** With neither a mesh nor a fault, it is still on its way to the browser. */
export interface MeshFile extends MeshInfo {
  readonly mesh?: Mesh;
  /** Those of its textures that the project has. */
  readonly found?: readonly MeshTexture[];
}

/** A project's meshes. Each is read when it is first asked for, since a checkout has hundreds. */
export interface Meshes {
  readonly all: readonly MeshInfo[];
  open(name: string): MeshFile | undefined;
}

/** The checks ask once for each area, and a checkout has hundreds of meshes. */
const byName = new WeakMap<readonly MeshInfo[], Map<string, MeshInfo>>();

/** Of two with the same name, the first counts. */
export function findMesh(all: readonly MeshInfo[], name: string): MeshInfo | undefined {
  if (!byName.has(all)) byName.set(all, new Map(all.toReversed().map((info) => [foldPath(info.name), info])));
  return byName.get(all)?.get(foldPath(name).replace(/(\.msh)?$/, '.msh'));
}

/** A label outlasts the adding of groups, so it is preferred wherever it is the group's alone. */
export function addressOfGroup(mesh: Mesh, group: MeshGroup): string {
  return group.label !== undefined && groupAt(mesh, group.label) === group ? group.label : String(group.number);
}

/** Digits alone are a number. Of two groups with one label, the first is meant. */
export function groupAt({ groups }: Mesh, address: string): MeshGroup | undefined {
  return /^\d+$/.test(address) ? groups[Number(address)] : groups.find(({ label }) => label === address);
}
