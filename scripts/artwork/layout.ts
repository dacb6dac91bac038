import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import type { Point, Rect } from './canvas';

export const EXAMPLE = new URL('../../examples/lander/', import.meta.url);
export const GALLERY = new URL('../../examples/gallery/', import.meta.url);
export const ROVER = new URL('../../examples/rover/', import.meta.url);
export const TEST_STAND = new URL('../../examples/test-stand/', import.meta.url);

// Only the keys that the artwork needs. `panelwright check` is what validates the files.
interface PlacementKeys {
  pos2d: { x: number; y: number };
  width: number;
  height: number;
  texture?: string;
  frames?: Point[];
  guard?: object;
}
interface ControlKeys {
  kind: string;
  positions?: string[];
  angles?: number[];
  orientation?: string;
}
type Named = PlacementKeys & { name: string };
interface PanelKeys {
  width: number;
  height: number;
  texture: string;
  objects?: Named[];
  areas?: Named[];
}
interface Entry {
  panel?: string;
  object?: string;
  control?: string;
}
interface ExampleFile {
  include?: string[];
  definitions?: string[];
  panels?: (PanelKeys & { name: string })[];
  controls?: Record<string, ControlKeys>;
  add?: (Entry & { set: PanelKeys & PlacementKeys & ControlKeys })[];
  change?: (Entry & { set?: { pos2d?: Partial<PlacementKeys['pos2d']>; frames?: Point[]; positions?: string[] } })[];
}

/** An object or an area, with what its control says about it. */
export interface Placed extends Rect {
  kind: string;
  positions: string[];
  frames: Point[];
  angles?: number[];
  orientation?: string;
  isGuarded: boolean;
}

export interface Layout {
  width: number;
  height: number;
  texture: string;
  /** The textures of its objects. */
  sprites: string[];
  find(name: string): Placed;
}

function read(path: string, project = EXAMPLE): ExampleFile {
  return parse(readFileSync(new URL(path, project), 'utf8')) as ExampleFile;
}

/** Where things are on one panel of the example, after what the named revisions themselves add and change. */
export function readLayout(panelName: string, ...revisions: string[]): Layout {
  const root = read('Lander/Base.toml');
  const files = [root, ...[...(root.include ?? []), ...(root.definitions ?? [])].map((path) => read(path))];
  return layoutIn(
    files,
    panelName,
    revisions.map((name) => read(`Lander/${name}.rev.toml`)),
  );
}

export function readGalleryLayout(panelName: string): Layout {
  return layoutIn([read('Gallery/switches.toml', GALLERY)], panelName, []);
}

export function readRoverLayout(): Layout {
  return layoutIn([read('Rover/console.toml', ROVER), read('Rover/controls.toml', ROVER)], 'Console', []);
}

function layoutIn(files: ExampleFile[], panelName: string, revisions: ExampleFile[]): Layout {
  const panel: PanelKeys | undefined =
    files.flatMap((file) => file.panels ?? []).find(({ name }) => name === panelName) ??
    revisions.flatMap((file) => file.add ?? []).find((add) => add.panel === panelName && !add.object)?.set;
  if (!panel) throw new Error(`The example has no panel named ${panelName}`);

  const controls = new Map(files.flatMap((file) => Object.entries(file.controls ?? {})));
  const placements = new Map<string, PlacementKeys>();
  for (const placement of [...(panel.objects ?? []), ...(panel.areas ?? [])]) placements.set(placement.name, placement);
  for (const revision of revisions) {
    for (const { panel, object = '', control = '', set } of revision.change ?? []) {
      const [keys, placement] = [controls.get(control), placements.get(object)];
      if (keys) Object.assign(keys, set);
      if (placement && panel === panelName)
        Object.assign(placement, set, { pos2d: { ...placement.pos2d, ...set?.pos2d } });
    }
    for (const add of revision.add ?? []) {
      if (add.control) controls.set(add.control, add.set);
      if (add.object && add.panel === panelName) placements.set(add.object, add.set);
    }
  }

  function find(name: string): Placed {
    const placement = placements.get(name);
    if (!placement)
      throw new Error(`The artwork expects ${name} on ${panelName}, but the example does not place it there`);
    const { pos2d, width, height, frames = [], guard } = placement;
    const { kind = 'picture', positions = [], angles, orientation } = controls.get(name) ?? {};
    return { ...pos2d, width, height, frames, kind, positions, angles, orientation, isGuarded: guard !== undefined };
  }
  const sprites = [...placements.values()].flatMap(({ texture }) => texture ?? []);
  return { width: panel.width, height: panel.height, texture: panel.texture, sprites, find };
}
