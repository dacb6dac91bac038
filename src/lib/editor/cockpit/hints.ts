import type { Scene } from './scene.svelte';

/** For the bar at the bottom. */
export function hintsFor({ editor, bench, sight, selected, group }: Scene): [key: string, effect: string][] {
  const drag: [string, string] = ['Drag', sight.eye === undefined ? 'orbit' : 'look around'];
  if (editor.mode === 'preview') return [drag, ['A', 'click areas'], ['B', 'bench'], ['P', 'edit']];
  if (!editor.mayEdit) return [drag, ['E', 'next eye'], ['P', 'preview']];
  if (bench.view3d.tool) return [drag, ['Ctrl', 'do not snap'], ['Esc', 'stop']];
  if (selected.length > 0)
    return [
      ['Arrows', 'nudge'],
      ['R', 'repeat'],
      ['2', 'zoom to it'],
      ['Alt', 'select the mesh beneath'],
    ];
  if (group) return [drag, ['H', 'hide or show'], ['2', 'zoom to it']];
  return [drag, ['Shift', 'drag to pan'], ['S', 'sphere'], ['Q', 'face'], ['P', 'preview']];
}
