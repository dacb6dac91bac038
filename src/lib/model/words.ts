export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `A, B and C`. */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** `A, B, C and 2 more`. */
export function listedInShort(items: readonly string[], conjunction = 'and', most = 3): string {
  return listed(
    [...items.slice(0, most), ...(items.length > most ? [`${items.length - most} more`] : [])],
    conjunction,
  );
}

/** Names come from files that anyone may have written, and must not steer a terminal or begin a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
