// Orbiter's text meshes. Where its loader would go on with zeros or shifted groups, this stops and names the line.
import type { Material, Mesh, MeshFault, MeshFile, MeshGroup, Rgba } from '$lib/model/cockpit/mesh';
import { cross, minus, unit, type Vector } from '$lib/model/cockpit/vectors';
import { largerThan, MAX_MESH_BYTES } from '$lib/model/limits';
import { LFS_POINTER_START } from './lfs';
import { decodeLines } from './text';

/** The loader's buffer. A longer line ends its reading. */
const MAX_LINE_LENGTH = 255;
const MAX_VERTICES = 2 ** 16;
const EXPORT_AGAIN = 'Export the mesh again, or mend the line.';
const NUMBER = /\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/iy;
const DECIMAL_COMMA = /^[-+.\de\s]*\d,\d/i;

export const MESH_TOO_LARGE: MeshFault = {
  code: 'too-large',
  line: 1,
  message: largerThan(MAX_MESH_BYTES),
  remedy: 'Split the mesh.',
};

export class MeshError extends Error implements MeshFault {
  constructor(
    message: string,
    readonly line: number,
    readonly remedy = EXPORT_AGAIN,
    readonly code: MeshFault['code'] = 'bad-mesh',
  ) {
    super(message);
  }
}

/** Those that the text begins with. Whatever follows them is ignored, which is how comments work. */
function numbersIn(text: string): number[] {
  const numbers: number[] = [];
  NUMBER.lastIndex = 0;
  for (let found = NUMBER.exec(text); found; found = NUMBER.exec(text)) numbers.push(Number(found[1]));
  return numbers;
}

class Lines {
  number = 0;
  #at = 0;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.#at >= this.text.length;
  }

  /** How many more lines of this length there is room for. */
  roomFor(length: number): number {
    return (this.text.length - this.#at + 1) / (length + 1);
  }

  /** Whether a group's geometry follows before the lists do. */
  get hasGroupAhead(): boolean {
    const next = /^(?:GEOM\s+\d|MATERIALS|TEXTURES)/gim;
    next.lastIndex = this.#at;
    return /^G/i.test(next.exec(this.text)?.[0] ?? '');
  }

  next(wanted: string): string {
    if (this.isAtEnd)
      throw this.fault(`The file ends where ${wanted} should follow.`, 'It was cut off, so copy or export it again.');
    const end = this.text.indexOf('\n', this.#at);
    const line = this.text.slice(this.#at, end < 0 ? undefined : end);
    this.#at += line.length + 1;
    this.number++;
    if (line.length > MAX_LINE_LENGTH)
      throw this.fault(`The line is longer than the ${MAX_LINE_LENGTH} characters that Orbiter reads.`, 'Shorten it.');
    return line;
  }

  numbers(least: number, wanted: string): number[] {
    const line = this.next(wanted);
    const numbers = numbersIn(line);
    // Orbiter would take the figure before it for the whole number, and the rest for a comment.
    if (line.includes(',') && DECIMAL_COMMA.test(line))
      throw this.fault('A number has a decimal comma.', 'Export the mesh with decimal points instead of commas.');
    if (numbers.length >= least && numbers.every((each) => Number.isFinite(Math.fround(each)))) return numbers;
    throw this.fault(`The line should be ${wanted}, with ${least} numbers.`);
  }

  /** The numbers that follow a tag on its line. */
  countsIn(line: string, tag: string, least = 1): number[] {
    const counts = numbersIn(line.slice(tag.length)).slice(0, least);
    if (counts.length === least && counts.every((count) => Number.isSafeInteger(count) && count >= 0)) return counts;
    throw this.fault(`${tag} must be followed by ${least === 1 ? 'a whole number' : 'two whole numbers'}.`);
  }

  fault(message: string, remedy?: string): MeshError {
    return new MeshError(message, Math.max(1, this.number), remedy);
  }
}

/** A number of a material or texture, from 1, and where it was given. */
interface Choice {
  readonly number: number;
  readonly line: number;
}

type Geometry = Pick<MeshGroup, 'positions' | 'normals' | 'uvs' | 'triangles'>;
type Draft = Omit<MeshGroup, 'material' | 'texture'> & { readonly material?: Choice; readonly texture?: Choice };

const begins = (line: string, tag: string): boolean => line.slice(0, tag.length).toUpperCase() === tag;

function vectorAt(array: Float32Array, vertex: number): Vector {
  return [array[3 * vertex] ?? 0, array[3 * vertex + 1] ?? 0, array[3 * vertex + 2] ?? 0];
}

function fillNormals({ positions, normals, triangles }: Geometry): void {
  const sums = new Float32Array(normals.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [...triangles.subarray(at, at + 3)];
    const [a, b, c] = corners.map((vertex) => vectorAt(positions, vertex)) as [Vector, Vector, Vector];
    const face = unit(cross(minus(b, a), minus(c, a)));
    for (const vertex of corners)
      sums.set(
        vectorAt(sums, vertex).map((sum, axis) => sum + (face[axis] ?? 0)),
        3 * vertex,
      );
  }
  for (let vertex = 0; 3 * vertex < normals.length; vertex++)
    if (vectorAt(normals, vertex).every((part) => part === 0)) normals.set(unit(vectorAt(sums, vertex)), 3 * vertex);
}

function readGeometry(lines: Lines, header: string, tags: { hasNormals: boolean; isFlipped: boolean }): Geometry {
  const [vertices = 0, faces = 0] = lines.countsIn(header, 'GEOM', 2);
  if (vertices === 0 || faces === 0)
    throw lines.fault('The group is empty. Orbiter drops it, and then miscounts the groups after it.', 'Remove it.');
  if (vertices > MAX_VERTICES)
    throw lines.fault(`The group has more than the ${MAX_VERTICES} vertices that Orbiter can count.`, 'Split it.');
  // Each takes at least "0 0 0", and so a false count allocates nothing.
  if (vertices + faces > lines.roomFor(5))
    throw lines.fault('The file is too short for this group.', 'It was cut off, so copy or export it again.');

  const [positions, normals] = [new Float32Array(3 * vertices), new Float32Array(3 * vertices)];
  const geometry = { positions, normals, uvs: new Float32Array(2 * vertices), triangles: new Uint16Array(3 * faces) };
  let lacksNormals = !tags.hasNormals;
  for (let vertex = 0; vertex < vertices; vertex++) {
    const numbers = lines.numbers(3, 'a vertex');
    positions.set(numbers.splice(0, 3), 3 * vertex);
    lacksNormals ||= numbers.length < 3;
    if (tags.hasNormals) normals.set(numbers.splice(0, 3), 3 * vertex);
    geometry.uvs.set(numbers.slice(0, 2), 2 * vertex);
  }
  for (let face = 0; face < faces; face++) {
    const [a = 0, b = 0, c = 0] = lines.numbers(3, 'a triangle');
    if (![a, b, c].every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertices))
      throw lines.fault(`The triangle names a vertex that the group lacks. They count from 0 to ${vertices - 1}.`);
    geometry.triangles.set(tags.isFlipped ? [a, c, b] : [a, b, c], 3 * face);
  }
  if (lacksNormals) fillNormals(geometry);
  return geometry;
}

function readGroup(lines: Lines, number: number, former: Draft | undefined): Draft {
  let { material, texture } = former ?? {};
  let [label, flags]: [string | undefined, number] = [undefined, 0];
  const tags = { hasNormals: true, isFlipped: false };
  const choice = (line: string, tag: string): Choice => ({
    number: lines.countsIn(line, tag)[0] ?? 0,
    line: lines.number,
  });
  for (;;) {
    const line = lines.next(`group ${number}`);
    if (begins(line, 'GEOM')) return { number, label, flags, material, texture, ...readGeometry(lines, line, tags) };
    if (begins(line, 'MATERIALS'))
      throw lines.fault(`The materials begin where group ${number} should.`, `Write GROUPS ${number} at the top.`);
    if (begins(line, 'MATERIAL')) material = choice(line, 'MATERIAL');
    else if (begins(line, 'TEXTURE')) texture = choice(line, 'TEXTURE');
    else if (begins(line, 'LABEL')) label = /^\s*([^\s;]+)/.exec(line.slice('LABEL'.length))?.[1];
    else if (begins(line, 'FLAG')) flags = parseInt(line.slice('FLAG'.length), 16) || 0;
    else if (begins(line, 'NONORMAL')) tags.hasNormals = false;
    else if (begins(line, 'FLIP')) tags.isFlipped = true;
  }
}

/** The loader looks for each list on the very next line, in capitals, and goes without it otherwise. */
function readNames(lines: Lines, tag: string, wanted: string): string[] {
  const line = lines.isAtEnd ? '' : lines.next(tag);
  const [count = 0] = line.startsWith(tag) ? lines.countsIn(line, tag) : [];
  const names: string[] = [];
  while (names.length < count) names.push(lines.next(wanted).trim().split(/\s/)[0] ?? '');
  return names;
}

function readMaterial(lines: Lines, name: string): Material {
  lines.next(`the material ${name}`);
  const [diffuse, ambient, specular, emissive] = ['diffuse', 'ambient', 'specular', 'emissive'].map((part) =>
    lines.numbers(3, `the ${part} colour of ${name}`),
  );
  const rgba = ([red = 0, green = 0, blue = 0, alpha = 0]: number[] = []): Rgba => [red, green, blue, alpha];
  return {
    name,
    diffuse: rgba(diffuse),
    ambient: rgba(ambient),
    specular: rgba(specular),
    power: specular?.[4] ?? 0,
    emissive: rgba(emissive),
  };
}

function chosen<T>(list: readonly T[], choice: Choice | undefined, what: string): T | undefined {
  if (!choice || choice.number <= list.length) return list[(choice?.number ?? 0) - 1];
  const message = `There is no ${what} ${choice.number}: Orbiter finds ${list.length} in the file.`;
  throw new MeshError(
    message,
    choice.line,
    `Correct the number, or see that ${what.toUpperCase()}S follows what comes before it without an empty line.`,
  );
}

/** Throws only MeshError. */
export function readMesh(bytes: Uint8Array): Mesh {
  if (bytes.length > MAX_MESH_BYTES) throw new MeshError(MESH_TOO_LARGE.message, 1, MESH_TOO_LARGE.remedy, 'too-large');
  const text = decodeLines(bytes);
  if (text.startsWith(LFS_POINTER_START))
    throw new MeshError('The file is a Git LFS pointer in place of the mesh.', 1, 'Run `git lfs pull`.');
  if (text === '') throw new MeshError('The file is empty.', 1, 'Copy or export it again.');
  if (/^MSHX1[ \t]+\n/.test(text))
    throw new MeshError('A space follows MSHX1, which Orbiter wants alone on the first line.', 1, 'Remove the space.');
  if (!/^MSHX1\n/.test(text)) throw new MeshError('The first line is not MSHX1 alone, so this is no Orbiter mesh.', 1);
  const lines = new Lines(text);
  let line = lines.next('GROUPS');
  while (!begins(line, 'GROUPS')) line = lines.next('GROUPS');
  const [count = 0] = lines.countsIn(line, 'GROUPS');
  const drafts: Draft[] = [];
  while (drafts.length < count) drafts.push(readGroup(lines, drafts.length, drafts.at(-1)));
  if (lines.hasGroupAhead) {
    const message = `The file has more than the ${count} groups that it states, and Orbiter loses all from here on.`;
    throw new MeshError(message, lines.number + 1, 'Correct the number after GROUPS at the top.');
  }

  const materials = readNames(lines, 'MATERIALS', 'a material’s name').map((name) => readMaterial(lines, name));
  const names = readNames(lines, 'TEXTURES', 'a texture’s name');
  // "0" keeps a place for a texture that the vessel's code supplies.
  const textures = names.map((name) => (name === '0' ? undefined : name));
  return {
    groups: drafts.map((draft) => ({
      ...draft,
      material: chosen(materials, draft.material, 'material'),
      texture: chosen(textures, draft.texture, 'texture'),
    })),
    textures: textures.filter((name) => name !== undefined),
    ...(String.fromCharCode(...bytes.subarray(0, 2)) !== 'MS' && { isMarked: true }),
  };
}

export function meshOrFault(bytes: Uint8Array): Pick<MeshFile, 'mesh' | 'fault'> {
  try {
    return { mesh: readMesh(bytes) };
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    const { code, line, message, remedy } = error;
    return { fault: { code, line, message, remedy } };
  }
}
