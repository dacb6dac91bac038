import { error, json, type RequestEvent } from '@sveltejs/kit';
import { LOCAL_HEADER, shared } from './bridge';
import type { Hub } from './hub';
import type { Room } from './room';

export interface Call {
  readonly hub: Hub;
  readonly isLocal: boolean;
  /** The project that the route's `[project]` names. */
  room(): Room;
}

export function hub(): Hub {
  return shared.panelwrightHub ?? error(500, 'Start the server with "panelwright serve".');
}

/** A route's handler. What it returns is sent as JSON, and a refusal as `{ message }` with its status. */
export function endpoint<Event extends RequestEvent>(
  handle: (call: Call, event: Event) => unknown,
): (event: Event) => Promise<Response> {
  return async (event) => {
    const isLocal = event.request.headers.get(LOCAL_HEADER) === 'true';
    const { project = '' } = event.params as { project?: string };
    try {
      const result = await handle({ hub: hub(), isLocal, room: () => hub().room(project, isLocal) }, event);
      return result instanceof Response ? result : json(result ?? {}, { headers: { 'Cache-Control': 'no-store' } });
    } catch (cause) {
      const refusal = hub().explain(cause);
      if (!refusal) throw cause;
      return json({ message: refusal.message }, { status: refusal.status });
    }
  };
}

/** The request's JSON object, whose members are still unchecked. */
export async function bodyOf({ request }: RequestEvent): Promise<Record<string, unknown>> {
  const body: unknown = await request.json().catch(() => undefined);
  return typeof body === 'object' && body !== null
    ? (body as Record<string, unknown>)
    : error(400, 'Send a JSON object.');
}

export function textOf(value: unknown, name: string): string {
  return typeof value === 'string' ? value : error(400, `${name} must be a text.`);
}

/** The revisions that `?revision=A&revision=B` names. Naming none means all. */
export function chosenIn({ url }: RequestEvent): string[] | undefined {
  return url.searchParams.has('revision') ? url.searchParams.getAll('revision') : undefined;
}
