const MAX_PART_LENGTH = 120;

/** Why a path cannot be a file's on every system, or would leave its folder. Nothing if it is sound. */
export function pathFault(path: string): string | undefined {
  for (const part of path.split('/')) {
    const forbidden = /[\p{Cc}<>:"\\|?*]/u.exec(part)?.[0];
    if (forbidden) return `Windows does not allow ${JSON.stringify(forbidden)} in a file's name.`;
    if (part === '') return 'The name is empty, or has a / with nothing beside it.';
    if (part.length > MAX_PART_LENGTH) return `A file's name can have at most ${MAX_PART_LENGTH} characters.`;
    if (/^[. ]|[. ]$/.test(part)) return 'A file’s name cannot begin or end with a dot or a space.';
    if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(part)) return `Windows reserves the name "${part}".`;
  }
  return undefined;
}
