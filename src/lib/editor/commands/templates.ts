import { addToSubpanel, joinersAmong, makeSubpanel, removeFromSubpanel } from '$lib/model/edits/subpanels';
import {
  detachFromTemplate,
  hasOverrides,
  makeTemplate,
  pushToTemplate,
  resetToTemplate,
} from '$lib/model/edits/templates';
import type { Id } from '$lib/model/ids';
import type { Change, Model } from '$lib/model/model';
import { subpanelOf } from '$lib/model/subpanels';
import { hasObjects, isOnCanvas, selectedObjects, type Bench, type Command } from './command';

type SelectionEdit = (model: Model, revision: Id, ids: readonly Id[]) => Change[];

const isLinked = (bench: Bench): boolean =>
  isOnCanvas(bench) && bench.editor.selection.some(({ template }) => template);
const isOverridden = (bench: Bench): boolean =>
  isLinked(bench) && hasOverrides(bench.editor.view.model, bench.editor.revision?.id ?? '', bench.editor.selectedIds);

function onSelection(label: string, edit: SelectionEdit, enabled: (bench: Bench) => boolean): Command {
  return {
    label,
    group: 'Templates',
    enabled,
    run: ({ editor }) => void editor.perform(label, (model, revision) => edit(model, revision, editor.selectedIds)),
  };
}

function naming(
  title: string,
  description: string,
  edit: (...args: [...Parameters<SelectionEdit>, string]) => Change[],
): Command {
  return {
    label: `${title}…`,
    group: 'Templates',
    enabled: hasObjects,
    run({ editor }) {
      const ids = editor.selectedIds;
      editor.open('NameDialog', {
        title,
        description,
        edit: (model, revision, name) => edit(model, revision, ids, name),
      });
    },
  };
}

const besideTheLink: Pick<Command, 'serves'> = {
  serves: ({ key }, entities) => key === 'template' && entities.every(({ type }) => type !== 'control'),
};

export const TEMPLATE_COMMANDS: readonly Command[] = [
  naming(
    'Make template',
    'What these objects and their controls have in common moves to a template. They stay linked to it, and can override any field.',
    makeTemplate,
  ),
  naming(
    'Make sub-panel',
    'It can then be placed on other panels, where it shows the same controls. A change to it shows everywhere.',
    makeSubpanel,
  ),
  {
    label: 'Place template or sub-panel…',
    group: 'Templates',
    enabled: (bench) => isOnCanvas(bench) && !!bench.editor.panel && bench.editor.view.all('template').length > 0,
    run: ({ editor }) => editor.open('PlaceTemplateDialog'),
  },
  {
    label: 'Edit template',
    group: 'Templates',
    edits: false,
    ...besideTheLink,
    enabled: (bench) => isLinked(bench) && new Set(bench.editor.selection.map(({ template }) => template)).size === 1,
    run: ({ editor }) => editor.select([editor.selection[0]?.template ?? '']),
  },
  { ...onSelection('Push to template', pushToTemplate, isOverridden), ...besideTheLink },
  { ...onSelection('Reset to template', resetToTemplate, isOverridden), ...besideTheLink },
  { ...onSelection('Detach from template', detachFromTemplate, isLinked), ...besideTheLink },
  {
    ...onSelection(
      'Add to sub-panel',
      addToSubpanel,
      (bench) =>
        hasObjects(bench) &&
        !!joinersAmong(bench.editor.view.model, bench.editor.revision?.id ?? '', bench.editor.selectedIds),
    ),
    isContextual: true,
  },
  onSelection(
    'Delete from every use of the sub-panel',
    removeFromSubpanel,
    (bench) => hasObjects(bench) && selectedObjects(bench).every((object) => subpanelOf(bench.editor.view, object)),
  ),
];
