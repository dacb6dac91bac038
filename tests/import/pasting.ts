import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { pasteOf } from '$lib/import/paste/paste';
import type { Snippet } from '$lib/import/paste/sheet';
import { revisionNamed } from '$lib/model/revisions';
import { openProject } from '$lib/project/project';
import { cockpitIn } from './support';

export function pasteFor(folder: string, name: string) {
  const project = openProject(new DiskFolder(folder), catalog);
  const revision = revisionNamed(project.snapshot.model.revisions, name);
  if (!revision) throw new Error(`There is no revision ${name}.`);
  return pasteOf(project, revision);
}

/** From just inside the opening brace of a function or class to its closing one. Of overloads, the last counts. */
function bodyOf(text: string, within: string): [number, number] {
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\/|"(\\.|[^"\\\n])*"/g, (match) => match.replace(/./g, ' '));
  const head = [...code.matchAll(new RegExp(`${within}\\b[^;{]*\\{`, 'g'))].at(-1);
  if (!head) throw new Error(`There is no ${within}.`);
  const start = head.index + head[0].length;
  let end = start;
  for (let depth = 1; ; end++) if ((depth += Number(code[end] === '{') - Number(code[end] === '}')) === 0) break;
  const lastReturn = within.includes('::') ? /return[^;{}]*;\s*$/.exec(code.slice(start, end)) : null;
  return [start, lastReturn ? start + lastReturn.index : end];
}

/** Does with each snippet what its directions tell a person to. */
export function paste(checkout: string, snippets: readonly Snippet[]): void {
  for (const { file, within, place, anchor = '', code } of snippets) {
    const path = join(checkout, file);
    const text = existsSync(path) ? readFileSync(path, 'latin1') : '';
    let [from, to] = within ? bodyOf(text, within) : [0, text.length];
    if (anchor) {
      const pattern = (anchor.match(/\w+|\S/g) ?? []).map((token) => token.replace(/\W/, '\\$&')).join('\\s*');
      const found = new RegExp(`^[ \\t]*${pattern}`, 'm').exec(text.slice(from, to));
      if (!found) throw new Error(`${file} has no ${anchor} in ${within}.`);
      from += found.index;
      to = from + (place === 'instead' ? found[0].length : 0);
    } else if (place === 'start') to = from;
    else from = to;
    writeFileSync(path, `${text.slice(0, from)}\n${code}\n${text.slice(to)}`, 'latin1');
  }
}

/** A revision without what only says how its files are written. */
export function essenceOf(folder: string, revision: string) {
  const { panels, controls, on } = cockpitIn(folder, revision);
  const plain = (all: Record<string, object>) =>
    Object.fromEntries(
      Object.entries(all).map(([name, fields]) => [
        name,
        Object.fromEntries(
          Object.entries(fields).filter(([key]) => !/^(template|z|group|(origin|offset)\..)$/.test(key)),
        ),
      ]),
    );
  return { panels, controls, on: Object.fromEntries(Object.entries(on).map(([panel, all]) => [panel, plain(all)])) };
}

/** The entries of a revision's file, each from its address and the keys that it sets. */
export function entries(...all: [verb: string, address: string, keys?: Record<string, unknown>][]): string {
  return all
    .map(([verb, address, keys = {}]) => {
      const [panel, object] = address.split('/');
      const target = object ? `panel = "${panel}"\nobject = "${object}"` : `control = "${address}"`;
      const set = Object.entries(keys).map(([key, value]) => `set.${key} = ${JSON.stringify(value)}\n`);
      return `\n[[${verb}]]\n${target}\n${set.join('')}`;
    })
    .join('');
}

export const at = (x: number, y: number) => ({ 'pos2d.x': x, 'pos2d.y': y });
