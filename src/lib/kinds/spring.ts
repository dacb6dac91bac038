import type { FieldSpec } from '$lib/model/fields';

export const SPRING_FIELD: FieldSpec = {
  key: 'spring',
  label: 'Spring',
  help: 'Where it returns when let go. With `center_springup` only up is momentary, and with `center_springdown` only down. A two-position switch honours only `down` and `up`.',
  type: 'choice',
  choices: ['none', 'down', 'center', 'up', 'center_springup', 'center_springdown'],
  default: 'none',
};
