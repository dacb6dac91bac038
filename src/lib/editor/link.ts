import type { Editor } from './editor.svelte';

/** The path and query that lead to what is open, with the object if one alone is selected. */
export function linkTo({ revision, panel, selection }: Editor): string {
  if (!revision || !panel) return location.pathname;
  const query = new URLSearchParams({ revision: revision.name, panel: panel.name });
  const [only] = selection.length === 1 ? selection : [];
  if (only?.type === 'object' && only.name) query.set('object', only.name);
  return `${location.pathname}?${String(query).replaceAll('%2F', '/')}`;
}

/** Selects the object that a link names, on the panel that the editor has opened for it. */
export function selectLinked(editor: Editor, query: URLSearchParams): void {
  const [name, panel] = [query.get('object'), query.get('panel')];
  if (!name) return;
  const panels = panel === null ? editor.panels.map(({ id }) => id) : editor.view.findAll('panel', panel);
  const [object] = panels.flatMap((id) => editor.view.entity(editor.view.find('object', name, id) ?? '') ?? []);
  if (object) editor.go({ panel: object.panel, selection: [object.id] });
  else
    editor.complain(
      `${editor.revision?.name} has no object “${name}”${panel ? ` on ${panel}` : ''}. Ctrl+K searches all revisions.`,
    );
}
