/** Added, changed and removed each have one shape everywhere: a path in a square of 10, to stroke 2 wide and fill. */
export const CHANGE_SIGNS = {
  added: 'M5 1v8M1 5h8',
  changed: 'M5 2.5 7.5 5 5 7.5 2.5 5Z',
  removed: 'M1 5h8',
} as const;

export type ChangeName = keyof typeof CHANGE_SIGNS;

export const CHANGE_OF_ENTRY = { add: 'added', change: 'changed', remove: 'removed' } as const;
