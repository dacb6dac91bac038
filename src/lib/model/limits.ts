// What may be read. `npm run generate` writes these, and those of `server/limits.ts`, into docs/limits.md.

export const MB = 2 ** 20;

export const MAX_FILE_BYTES = 32 * MB;
export const MAX_FILE_LINES = 1_000_000;
/** Half of what the simulator's parser allows. */
export const MAX_NESTING = 128;
/** One of the TOML parsers passes each character as an argument, and runs out of stack at about 120,000. */
export const MAX_TEXT_LENGTH = 50_000;
/** A list is parsed whole, at about 1 KB a value. Objects can be written as one. */
export const MAX_LIST_ITEMS = 50_000;
export const MAX_EXPRESSION_LENGTH = 2000;

/** Low enough that opening a whole drive by mistake fails quickly. */
export const MAX_LISTED_FILES = 100_000;
export const MAX_PROJECT_BYTES = 128 * MB;
/** Memory follows this count, at about 350 bytes each. An object with frames and its control have about 50. */
export const MAX_KEYS_AND_VALUES = 2_000_000;
export const MAX_OBJECTS = 50_000;
export const MAX_REVISIONS = 1000;

export const MAX_PANEL_SIDE_PX = 16384;
/** The largest texture that Direct3D hardware and browser canvases take. */
export const MAX_TEXTURE_SIDE_PX = 16384;
export const MAX_TEXTURE_BYTES = 256 * MB;
/** Its decoder takes about 22 bytes a pixel, in millions of small arrays. This is 8192 x 4096. */
export const MAX_JPEG_PIXELS = 2 ** 25;

/** The DeltaGlider's cockpit has 1.5 MB. */
export const MAX_MESH_BYTES = 128 * MB;

/** Of one revision: bases, joints, payloads and deformables. Jolt's memory has a fixed size. */
export const MAX_BODIES = 200;
/** Of one revision's hulls. */
export const MAX_SHAPES = 1000;
/** Of one terrain. */
export const MAX_ROCKS = 2000;
export const MAX_OBSTACLES = 20;

/** Twenty times NASSP's largest. */
export const MAX_SOURCE_BYTES = 8 * MB;
export const MAX_SCENARIO_BYTES = 32 * MB;
/** A row for each of 15,000 objects takes about 3 MB. */
export const MAX_SHEET_BYTES = 16 * MB;
/** As many as Excel has, which saves them all once a whole column has been formatted. */
export const MAX_SHEET_ROWS = 2 ** 20;
/** Also when it is unpacked. It holds the whole document, which at 15,000 objects is about 10 MB. */
export const MAX_WORK_BYTES = 64 * MB;
/** It is made in memory, and a zip without extensions ends at 65,535 files. */
export const MAX_ZIP = { bytes: 1024 * MB, files: 60_000 };

export function inFigures(count: number): string {
  // Loading `Intl` would lengthen the start of a command.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function inMegabytes(bytes: number): string {
  return `${inFigures(bytes / MB)} MB`;
}

export function largerThan(bytes: number, what = 'The file'): string {
  return `${what} is larger than ${inMegabytes(bytes)}, which is the limit.`;
}
