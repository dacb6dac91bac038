// The commands that make systems out of what is there. Unlike the others for systems, they are not on the first screen.
import { catalog } from '$lib/catalog';
import { circuitKindFor } from '$lib/model/edits/wire';
import type { Entity } from '$lib/model/entity';
import { linksAt } from '$lib/model/wiring';
import { selectedSystems } from '../diagram/nodes';
import { duplicateSelected } from '../systems';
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

export const WIRING_COMMANDS = {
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
} satisfies Record<string, Command>;
