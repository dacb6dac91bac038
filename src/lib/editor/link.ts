import type { Thread } from '$lib/collab/comments';
import type { Editor } from './editor.svelte';

function withQuery(path: string, query: URLSearchParams): string {
  return `${path}?${String(query).replaceAll('%2F', '/')}`;
}

/** The path and query that lead to what is open, with the object if one alone is selected. */
export function linkTo({ revision, panel, cockpit, selection, mode, run }: Editor, thread?: Thread): string {
  const place = cockpit ?? panel;
  if (!revision || !place) return location.pathname;
  const query = new URLSearchParams({ revision: revision.name, [place.type]: place.name });
  const [only] = selection.length === 1 ? selection : [];
  if (only?.type === (cockpit ? 'hotspot' : 'object') && only.name) query.set(only.type, only.name);
  if (thread?.comments.length && mode === 'edit') query.set('thread', thread.id);
  if (run && mode === 'preview') query.set('run', run);
  return withQuery(location.pathname, query);
}

/** The same for the page that shows the open panel alone, in the same run if that is shared. */
export function linkToPanelPage({ api, revision, panel, run }: Editor): string {
  const query = new URLSearchParams({ revision: revision?.name ?? '', panel: panel?.name ?? '', ...(run && { run }) });
  return withQuery(`/p/${api.project}/panel`, query);
}

/** A thread knows its own place, so its link outlasts any rename. */
export function linkToThread(thread: string): string {
  return withQuery(location.pathname, new URLSearchParams({ thread }));
}

export async function copyLink(editor: Editor, path: string, subject: string | undefined): Promise<void> {
  const link = location.origin + path;
  try {
    await navigator.clipboard.writeText(link);
    editor.tell(`The link to ${subject} is copied.`);
  } catch {
    // A page from another computer, without HTTPS, has no clipboard.
    editor.complain(`The browser does not allow copying here. The link is ${link}`);
  }
}

/** Selects the object or hotspot that a link names, on the panel or in the cockpit that the editor has opened for it. */
export function selectLinked(editor: Editor, query: URLSearchParams): void {
  const [name, panel] = [query.get('object'), query.get('panel')];
  const hotspot = editor.view.find('hotspot', query.get('hotspot') ?? '');
  if (hotspot && editor.cockpit) editor.select([hotspot]);
  if (!name) return;
  const panels = panel === null ? editor.panels.map(({ id }) => id) : editor.view.findAll('panel', panel);
  const [object] = panels.flatMap((id) => editor.view.entity(editor.view.find('object', name, id) ?? '') ?? []);
  if (object) editor.go({ panel: object.panel, selection: [object.id] });
  else
    editor.complain(
      `${editor.revision?.name} has no object “${name}”${panel ? ` on ${panel}` : ''}. Ctrl+K searches all revisions.`,
    );
}
