import { execFileSync, spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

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
const COMPILER = process.env.CXX || 'c++';
const FLAGS = ['-std=c++17', '-Wall', '-Wextra', '-Werror'];

/** Whether a C++ compiler and toml++ are present. It only preprocesses, so a mistake in loader.cpp skips no test. */
export function canCompileLoader(): boolean {
  const input = '#include <toml++/toml.h>\n';
  const probe = spawnSync(COMPILER, ['-std=c++17', '-E', '-x', 'c++', '-'], {
    input,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return probe.status === 0;
}

/** Loads `entry` (such as "LM/LM5.toml", relative to `panelRoot`) by the simulator's rules. */
export function loadLikeTheSimulator(panelRoot: string, textureDir: string, entry: string): SimulatorResult {
  const output = execFileSync(compiledLoader(), [panelRoot, textureDir, entry], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return JSON.parse(output) as SimulatorResult;
}

function compiledLoader(): string {
  const hash = createHash('sha256')
    .update(readFileSync(SOURCE))
    .update([COMPILER, ...FLAGS].join(' '))
    .digest('hex');
  // A folder for each user, because on Linux all of them share the temp folder.
  const folder = join(tmpdir(), `panelwright-loader-${process.getuid?.() ?? 'user'}`);
  const extension = process.platform === 'win32' ? '.exe' : '';
  const program = join(folder, hash.slice(0, 16) + extension);
  if (existsSync(program)) return program;

  // Built under a name of its own and then renamed, so that another test process never runs half a program.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const draft = join(folder, randomUUID() + extension);
  try {
    execFileSync(COMPILER, [...FLAGS, SOURCE, '-o', draft], { stdio: 'pipe' });
    if (!existsSync(program)) renameSync(draft, program);
  } finally {
    rmSync(draft, { force: true });
  }
  return program;
}
