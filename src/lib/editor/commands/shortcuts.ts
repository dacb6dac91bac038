import { isEnabled, type Bench, type Command } from './command';

function keyName(event: KeyboardEvent): string {
  const { key, code, ctrlKey, metaKey, shiftKey, altKey } = event;
  // Many keyboards need AltGr for a bracket, and Windows may report that as Ctrl and Alt.
  if (/^[^\p{L}\d]$/u.test(key) && (event.getModifierState('AltGraph') || (ctrlKey && altKey))) return key;
  // On a keyboard for another script, a letter's shortcut goes by the key's place.
  const letter = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  const name = letter ?? (key.length === 1 ? key.toUpperCase() : key);
  // Which symbols need Shift differs between keyboards.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.matches('input:not([type=checkbox], [type=color], [type=range]), textarea, select')
  );
}

export function runShortcut(bench: Bench, commands: readonly Command[], event: KeyboardEvent): void {
  const inOverlay = event.target instanceof Element && event.target.closest('[role=dialog], [role=menu]');
  if (event.defaultPrevented || inOverlay || bench.editor.dialog || bench.aids.menuAt) return;
  const name = keyName(event);
  const command = commands.find((each) => each.keys?.includes(name) && isEnabled(each, bench));
  if (!command || command.isNative) return;
  if (isTyping(event)) {
    // In a field the keys are the field's. But people save and search from anywhere, and a list of choices has no undo of its own.
    const isOurs = command.worksWhileTyping || (event.target instanceof HTMLSelectElement && name.startsWith('Ctrl+'));
    if (!isOurs) return;
    (event.target as HTMLElement).blur();
  }
  event.preventDefault();
  void command.run(bench);
}
