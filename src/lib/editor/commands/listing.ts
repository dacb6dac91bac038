import { groupBy } from '$lib/model/maps';
import { COMMAND_GROUPS, type Command } from './command';

const KEY_SIGNS = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→', Escape: 'Esc', ContextMenu: 'Menu' };

/** As it is printed on a keyboard. */
export function showKey(key: string): string {
  return Object.entries(KEY_SIGNS).reduce((text, [name, sign]) => text.replace(name, sign), key);
}

/** The groups that have any of these commands, in their usual order. */
export function byGroup(commands: readonly Command[]): [group: string, commands: Command[]][] {
  const groups = groupBy(commands, ({ group }) => group);
  return COMMAND_GROUPS.flatMap((name): [string, Command[]][] => {
    const members = groups.get(name);
    return members ? [[name, members]] : [];
  });
}

/** The rows of a menu: single commands, and each family where its first member stands. */
export function byFamily(commands: readonly Command[]): [row: string | Command, members: Command[]][] {
  return [...groupBy(commands, (command) => command.family ?? command)];
}
