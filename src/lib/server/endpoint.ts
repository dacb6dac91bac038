import type { Role, Visitor } from '$lib/collab/roles';
import { error, isHttpError, json, type RequestEvent } from '@sveltejs/kit';
import type { Credentials } from './access/access';
import { LOCAL_HEADER, shared } from './bridge';
import type { Hub } from './hub';
import { MAX_JSON_BYTES } from './limits';
import type { Room } from './room';

export interface ServerCall {
  readonly hub: Hub;
  readonly credentials: Credentials;
}

export interface ProjectCall extends ServerCall {
  readonly room: Room;
  readonly visitor: Visitor;
}

type Handler<Event> = (event: Event) => Promise<Response>;

function answering<Event extends RequestEvent>(handle: (call: ServerCall, event: Event) => unknown): Handler<Event> {
  return async (event) => {
    const hub = shared.panelwrightHub ?? error(500, 'Start the server with "panelwright serve".');
    const { headers } = event.request;
    const credentials = {
      isLocal: headers.get(LOCAL_HEADER) === 'true',
      cookie: headers.get('cookie'),
      authorization: headers.get('authorization'),
    };
    try {
      const result = await handle({ hub, credentials }, event);
      return result instanceof Response ? result : json(result ?? {}, { headers: { 'Cache-Control': 'no-store' } });
    } catch (cause) {
      const { status, message } = isHttpError(cause) ? { ...cause, ...cause.body } : hub.explain(cause);
      return json({ message }, { status });
    }
  };
}

/**
 * The handler of a route below `[project]`, for those who have at least that role there. What it returns is sent as
 * JSON, and a refusal as `{ message }` with its status.
 */
export function endpoint<Event extends RequestEvent>(
  least: Role,
  handle: (call: ProjectCall, event: Event) => unknown,
): Handler<Event> {
  return answering(async (call, event) => {
    const { project = '' } = event.params as { project?: string };
    const visitor = await call.hub.access.admit(call.credentials, project, least);
    return handle({ ...call, visitor, room: await call.hub.room(project, visitor.isLocal) }, event);
  });
}

/** The same for a route that belongs to no project. */
export function serverEndpoint<Event extends RequestEvent>(
  who: 'anyone' | 'local',
  handle: (call: ServerCall, event: Event) => unknown,
): Handler<Event> {
  return answering((call, event) =>
    who === 'anyone' || call.credentials.isLocal
      ? handle(call, event)
      : error(403, 'Only the person at the server’s own machine can open folders.'),
  );
}

/** The editor puts a file's version in the address, so what it gets there never changes. */
export function fileResponse({ url }: RequestEvent, bytes: Uint8Array): Response {
  const caching = url.searchParams.has('version') ? 'private, max-age=31536000, immutable' : 'no-store';
  const headers = { 'Content-Type': 'application/octet-stream', 'Cache-Control': caching };
  return new Response(bytes as Uint8Array<ArrayBuffer>, { headers });
}

/** Stops reading as soon as there is too much. */
export async function bytesOf({ request }: RequestEvent, most: number): Promise<Uint8Array> {
  const refuse = (): never => error(413, `That is larger than the ${most / 2 ** 20} MB that the server takes.`);
  if (Number(request.headers.get('content-length')) > most) refuse();
  const reader = request.body?.getReader();
  const pieces: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(() => error(400, 'The request was cut off.'));
    if (!value) break;
    if ((size += value.length) > most) refuse();
    pieces.push(value);
  }
  return Buffer.concat(pieces);
}

/** The request's JSON object, whose members are still unchecked. */
export async function bodyOf(event: RequestEvent): Promise<Record<string, unknown>> {
  const text = new TextDecoder().decode(await bytesOf(event, MAX_JSON_BYTES));
  try {
    const body: unknown = JSON.parse(text);
    if (typeof body === 'object' && body !== null) return body as Record<string, unknown>;
  } catch {
    // It gets the same answer as JSON that is no object.
  }
  return error(400, 'Send a JSON object.');
}

export function textOf(value: unknown, name: string): string {
  return typeof value === 'string' ? value : error(400, `${name} must be a text.`);
}

/** The revisions that `?revision=A&revision=B` names. Naming none means all. */
export function chosenIn({ url }: RequestEvent): string[] | undefined {
  return url.searchParams.has('revision') ? url.searchParams.getAll('revision') : undefined;
}
