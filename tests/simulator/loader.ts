import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compiled } from './compile';

export interface SimulatorVector {
  x: number;
  y: number;
  z: number;
}

export interface SimulatorObject {
  name: string;
  pos2d: { x: number; y: number };
  texture: string;
}

/** A `nan` in a file comes back as null, as JSON cannot hold it. */
export interface SimulatorPanel {
  name: string;
  width: number;
  height: number;
  texture: string;
  camera_direction: string;
  /** Only the links that resolved, by the name of the panel they reach. */
  neighbor: Partial<Record<'up' | 'down' | 'left' | 'right', string>>;
  camera_offset_2d: SimulatorVector;
  camera_offset_3d: SimulatorVector;
  camera_rotation_polar: number;
  camera_rotation_azimuth: number;
  fov_override?: number;
  objects: SimulatorObject[];
}

export interface SimulatorResult {
  /** In the simulator's order, so a panel's index is its id. */
  panels: SimulatorPanel[];
  /** What the simulator would log. If it would crash, the last one starts with "crash: " and there are no panels. */
  errors: string[];
}

const SOURCE = fileURLToPath(new URL('loader.cpp', import.meta.url));

/** Loads `entry` (such as "LM/LM5.toml", relative to `panelRoot`) by the simulator's rules. */
export function loadLikeTheSimulator(panelRoot: string, textureDir: string, entry: string): SimulatorResult {
  const program = compiled([SOURCE], [readFileSync(SOURCE, 'utf8')]);
  const output = execFileSync(program, [panelRoot, textureDir, entry], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return JSON.parse(output) as SimulatorResult;
}
