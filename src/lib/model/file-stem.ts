const MAX_STEM_LENGTH = 80;

/** A name as part of a file's: plain ASCII, because the simulator opens files by the system's code page. */
export function fileStem(name: string): string {
  return name.replace(/[^\w-]+/g, '_').slice(0, MAX_STEM_LENGTH);
}
