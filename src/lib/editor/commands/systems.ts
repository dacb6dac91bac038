import { catalog } from '$lib/catalog';
import { circuitKindFor } from '$lib/model/edits/wire';
import type { Entity } from '$lib/model/entity';
import { linksAt } from '$lib/model/wiring';
import { duplicateSelected, selectedSystems } from '../systems';
import { isInspecting, type Bench, type Command } from './command';

/** The selected control, if the crew works it and it has no circuit yet. */
function unwiredSwitch({ editor: { selection, view, model } }: Bench): Entity | undefined {
  const control = selection.length === 1 ? view.entity(selection[0]?.control ?? selection[0]?.id ?? '') : undefined;
  const isWorked = control?.type === 'control' && catalog.controls.get(control.kind?.name ?? '')?.press;
  const kind = isWorked && circuitKindFor(model, control);
  if (!kind) return undefined;
  // A switch can have several poles, but a breaker trips for one circuit.
  const isTaken = linksAt(view, control).some(
    ({ from, to, spec }) => from === control && to.kind === kind && spec.refersTo,
  );
  return isTaken ? undefined : control;
}

export const SYSTEM_COMMANDS = {
  add: {
    label: 'New system…',
    group: 'Systems',
    keys: ['Y'],
    enabled: (bench) => isInspecting(bench) && !!bench.editor.revision,
    run: ({ editor }) => editor.open('NewSystemDialog', { beside: selectedSystems(editor).at(-1) }),
  },
  circuit: {
    label: 'Make a circuit for it…',
    group: 'Systems',
    isContextual: true,
    enabled: (bench) => isInspecting(bench) && !!unwiredSwitch(bench),
    run(bench) {
      const control = unwiredSwitch(bench);
      if (control) bench.editor.open('CircuitDialog', { control });
    },
  },
  duplicate: {
    label: 'Duplicate system',
    group: 'Systems',
    keys: ['Ctrl+D'],
    enabled: (bench) => isInspecting(bench) && selectedSystems(bench.editor).length > 0,
    run: ({ editor }) => duplicateSelected(editor),
  },
  rename: {
    label: 'Rename the selection',
    group: 'Select',
    keys: ['F2'],
    edits: true,
    enabled: (bench) => isInspecting(bench) && bench.editor.selection.length === 1,
    run: ({ editor }) => void (editor.wantedField = { entity: editor.selectedIds[0] ?? '', key: 'name' }),
  },
  diagram: {
    label: 'Systems diagram',
    group: 'View',
    keys: ['W'],
    enabled: ({ editor }) => !!editor.revision,
    isOn: ({ editor }) => editor.showsDiagram,
    run: ({ editor, diagram }) => (editor.showsDiagram ? editor.go({ diagram: false }) : diagram.open()),
  },
  focus: {
    label: 'Focus the diagram on the selection',
    group: 'View',
    keys: ['O'],
    enabled: ({ editor, diagram }) =>
      editor.mode !== 'compare' && (diagram.chosen.length > 0 || (editor.showsDiagram && diagram.focus.length > 0)),
    run({ editor, diagram }) {
      const isThere = editor.showsDiagram && diagram.chosen.every((id) => diagram.focus.some((each) => each.id === id));
      diagram.focusOn(isThere ? [] : diagram.chosen);
      diagram.open();
    },
  },
  leaveDiagram: {
    label: 'Leave the diagram',
    group: 'View',
    keys: ['Escape'],
    enabled: ({ editor }) => editor.showsDiagram,
    run: ({ editor }) => editor.go({ diagram: false }),
  },
} satisfies Record<string, Command>;
