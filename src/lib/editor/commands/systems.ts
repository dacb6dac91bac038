import { selectedSystems } from '../diagram/nodes';
import { isInspecting, type Command } from './command';

export const SYSTEM_COMMANDS = {
  add: {
    label: 'New system…',
    group: 'Systems',
    keys: ['Y'],
    enabled: (bench) => isInspecting(bench) && !!bench.editor.revision,
    run: ({ editor }) => editor.open('NewSystemDialog', { beside: selectedSystems(editor).at(-1) }),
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
