/** Stable inside the document, and never written to a file. Its first letter gives the entity's type. */
export type Id = string;

export type EntityType =
  'revision' | 'panel' | 'object' | 'control' | 'template' | 'system' | 'font' | 'cockpit' | 'hotspot';

/** The entities that are written as named tables, with the TOML key of each group. */
export const DEFINITION_KEYS = {
  control: 'controls',
  template: 'templates',
  system: 'systems',
  font: 'fonts',
  cockpit: 'cockpits',
  hotspot: 'hotspots',
} as const;
export type DefinitionType = keyof typeof DEFINITION_KEYS;
export const DEFINITION_TYPES = Object.keys(DEFINITION_KEYS) as DefinitionType[];

const TYPES: Record<string, EntityType> = {
  r: 'revision',
  p: 'panel',
  o: 'object',
  c: 'control',
  t: 'template',
  s: 'system',
  f: 'font',
  k: 'cockpit',
  h: 'hotspot',
};
const LETTERS = new Map(Object.entries(TYPES).map(([letter, type]) => [type, letter]));

// Random for each process and counted within it, so that ids stay short and two editors never make the same one.
const maker = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36).slice(-8);
let made = 0;

export function newId(type: EntityType): Id {
  return `${LETTERS.get(type)}${maker}${(made++).toString(36)}`;
}

export function typeOf(id: Id): EntityType {
  // An id from a faulty client must not stop everyone's editor, and an object without a panel is never shown.
  return TYPES[id.charAt(0)] ?? 'object';
}

/** Stands where an id belongs when a file names something that does not exist, so that the name is kept. */
export function danglingId(name: string): Id {
  return `?${name}`;
}

export function danglingName(id: Id): string | undefined {
  return id.startsWith('?') ? id.slice(1) : undefined;
}
