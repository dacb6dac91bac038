import { posix } from 'node:path';
import type { Program } from '$lib/formats/cpp/program';
import { expressionsIn, type SourceLine } from '$lib/formats/cpp/syntax';
import type { SourceTree } from './tree';

export const MISSION_CLASS = 'Mission';

export interface Mission {
  /** That of its file, by which a scenario asks for it. */
  readonly name: string;
  readonly file: string;
  /** By key in lower case. */
  readonly settings: ReadonlyMap<string, { readonly text: string; readonly at: SourceLine }>;
}

export function readMissions(tree: SourceTree): Mission[] {
  const missions = tree.missionFiles.map((file): Mission => {
    const settings = new Map<string, { text: string; at: SourceLine }>();
    for (const [index, line] of tree.text(file).split('\n').entries()) {
      const [, key, text = ''] = /^\s*(\w+)\s*=([^;]*)/.exec(line) ?? [];
      if (key && !settings.has(key.toLowerCase()))
        settings.set(key.toLowerCase(), { text: text.trim(), at: { file, line: index + 1 } });
    }
    return { name: posix.basename(file).replace(/\.cfg$/i, ''), file, settings };
  });
  return missions.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** Nothing if it is neither a number nor a truth. */
export function settingValue(text: string): number | undefined {
  const truth = ['false', 'true'].indexOf(text.toLowerCase());
  return truth >= 0 ? truth : /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

/**
 * The key of the mission files that fills each member of the mission class. Versions read those files in different
 * ways, but always name the key first and the member next.
 */
export function missionKeys(program: Program): Map<string, string> {
  const keys = new Map<string, string>();
  for (const { owner, body } of program.definitions()) {
    let key: string | undefined;
    for (const expression of owner === MISSION_CLASS && body ? expressionsIn(body()) : []) {
      if (expression.type === 'assign' && expression.value.type !== 'call')
        key = /=$/.test(key ?? '') ? key : undefined;
      if (expression.type === 'call') {
        const named = expression.args.find((arg) => arg.type === 'string' && /^\w+(=|=TRUE)?$/.test(arg.value));
        if (named?.type === 'string') key = named.value.replace(/=TRUE$/, '=');
      } else if (expression.type === 'name' && key && program.member(MISSION_CLASS, expression.name)) {
        if (!keys.has(expression.name)) keys.set(expression.name, key.replace(/=$/, ''));
        key = undefined;
      }
    }
  }
  return keys;
}
