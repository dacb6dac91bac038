import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing } from '$lib/collab/protocol';
import { attempt } from '$lib/disk/folder';
import type { Target } from '$lib/model/checks/context';
import { pathFault } from '$lib/model/paths';
import { FORMAT } from '$lib/project/format-version';
import { CHECKOUT_MARK, SETTINGS_FILE } from '$lib/project/settings';
import { Refusal } from './refusal';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Takes a path as people paste it: Windows Explorer copies one in quotes. */
export function typedPath(text: string): string {
  return resolve(
    homedir(),
    text
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replace(/^~(?=$|[\\/])/, '.'),
  );
}

export function subfolders(path: string): string[] {
  const names = attempt('list', path, () => readdirSync(path)).filter(
    (name) => !name.startsWith('.') && isFolder(join(path, name)),
  );
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

function checkoutAround(path: string): string | null {
  if (isFolder(join(path, CHECKOUT_MARK))) return path;
  return dirname(path) === path ? null : checkoutAround(dirname(path));
}

/** For the folder picker: a browser cannot tell a page where a folder is. */
export function listFolder(typed: string): FolderListing {
  const path = typedPath(typed);
  const isTop = dirname(path) === path;
  const letters = isTop && process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'] : [];
  const drives = letters.map((letter) => `${letter}:\\`).filter((drive) => drive !== path && isFolder(drive));
  return {
    path,
    parent: isTop ? null : dirname(path),
    folders: [
      ...drives.map((drive) => ({ name: drive, path: drive })),
      ...subfolders(path).map((name) => ({ name, path: join(path, name) })),
    ],
    checkout: checkoutAround(path),
  };
}

/** Makes a new, empty project, and returns its folder. */
export function createProject(parent: string, name: string, target: Target): string {
  const fault = name.includes('/') ? 'It cannot hold a /.' : pathFault(name);
  if (fault) throw new Refusal(400, `A project is named like its folder. ${fault}`);
  const path = join(typedPath(parent), name);
  attempt('create', path, () => {
    if (existsSync(path) && readdirSync(path).length > 0)
      throw new Refusal(409, `${path} already exists. Choose another name, or open it.`);
    mkdirSync(path, { recursive: true });
    writeFileSync(join(path, SETTINGS_FILE), `format = ${FORMAT}\ntarget = "${target}"\n`);
  });
  return path;
}

/** A writable copy, made once so that edits to it last. */
export function copyOnce(from: string, to: string): string {
  if (existsSync(to)) return to;
  const draft = `${to}.partial`;
  attempt('create', to, () => {
    rmSync(draft, { recursive: true, force: true });
    cpSync(from, draft, { recursive: true });
    renameSync(draft, to);
  });
  return to;
}
