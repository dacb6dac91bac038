/** For what the blueprint has for certain. */
export function sure<T>(item: T | undefined): T {
  if (item === undefined) throw new Error('A mechanical system is missing from its own blueprint.');
  return item;
}
