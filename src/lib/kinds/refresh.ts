import type { FieldSpec } from '$lib/model/fields';

export const REFRESH_FIELD: FieldSpec = {
  key: 'refresh_s',
  label: 'Refresh',
  help: 'How long it waits between two readings. Without it, it follows at once.',
  type: 'number',
  unit: 's',
  min: 0,
};
