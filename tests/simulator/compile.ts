import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const COMPILER = process.env.CXX || 'c++';
const FLAGS = ['-std=c++17', '-O0', '-Wall', '-Wextra', '-Wpedantic', '-Werror'];

/** Whether a C++ compiler and toml++ are present. It only preprocesses, so a mistake in our sources skips no test. */
export function canCompile(): boolean {
  const input = '#include <toml++/toml.h>\n';
  const probe = spawnSync(COMPILER, ['-std=c++17', '-E', '-x', 'c++', '-'], {
    input,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return probe.status === 0;
}

/** Runs the compiler with warnings as errors. */
export function compile(args: readonly string[]): { status: number | null; stderr: string } {
  const { status, stderr, error } = spawnSync(COMPILER, [...FLAGS, ...args], { encoding: 'utf8', maxBuffer: Infinity });
  if (error) throw error;
  return { status, stderr };
}

/** The path of a program, which is kept for as long as `inputs` stay the same. They are all that it is made from. */
export function compiled(args: readonly string[], inputs: readonly string[]): string {
  const hash = createHash('sha256')
    .update(JSON.stringify([COMPILER, FLAGS, inputs]))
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
    const { status, stderr } = compile([...args, '-o', draft]);
    if (status !== 0) throw new Error(stderr);
    if (!existsSync(program)) renameSync(draft, program);
  } finally {
    rmSync(draft, { force: true });
  }
  return program;
}
