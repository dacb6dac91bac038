import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';
import { error } from '@sveltejs/kit';

export const POST = endpoint('viewer', async ({ room }, event) => {
  const { spots } = await bodyOf(event);
  if (!Array.isArray(spots)) error(400, 'spots must be a list.');
  const checked = spots.map((spot: Record<string, unknown> | null) => ({
    origin: textOf(spot?.origin, 'origin'),
    entity: textOf(spot?.entity, 'entity'),
    field: spot?.field === undefined ? undefined : textOf(spot.field, 'field'),
  }));
  return { locations: room.locate(checked) };
});
