import type { SourceLine } from './syntax';

export interface BitmapResource {
  /** With forward slashes, from the folder of the resource script. */
  readonly path: string;
  readonly at: SourceLine;
}

/** The `BITMAP` lines of a resource script, by their ids. */
export function readBitmapResources(file: string, text: string): Map<string, BitmapResource> {
  const code = text.replace(/\/\*.*?\*\//gs, (comment) => comment.replace(/[^\r\n]/g, ''));
  const resources = new Map<string, BitmapResource>();
  for (const [index, line] of code.split(/\r\n?|\n/).entries()) {
    const [, id, path] = /^\s*(\w+)\s+BITMAP\s+(?:[A-Z]+\s+)*"([^"]+)"/.exec(line) ?? [];
    if (id && path && !resources.has(id))
      resources.set(id, { path: path.replace(/[\\/]+/g, '/'), at: { file, line: index + 1 } });
  }
  return resources;
}
