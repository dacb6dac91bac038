import { isWithin } from '$lib/kinds/pixels';
import { rectOf } from '$lib/model/placement';
import { isOnCanvas, selectedObjects, type Bench, type Command } from './command';

const mayComment = (bench: Bench): boolean => isOnCanvas(bench) && !!bench.editor.panel && bench.comments.mayWrite;

/** Under the pointer, or where the context menu was opened. The keyboard has the selection, or the middle of the view. */
function commentHere(bench: Bench): void {
  const { editor, viewport, comments } = bench;
  const { pointer } = viewport;
  const objects = selectedObjects(bench);
  const pointed = objects.findLast((object) => pointer && isWithin(pointer, rectOf(object, editor.textures)));
  const latest = objects.at(-1);
  if (pointed || !latest) return comments.begin(pointer ?? viewport.centre, pointed);
  const { x, y, width } = rectOf(latest, editor.textures);
  // On the corner, the pin leaves the object in view.
  const corner = { x: x + width, y };
  viewport.reveal({ ...corner, width: 1, height: 1 });
  comments.begin(corner, latest);
}

export const COMMENT_COMMANDS = {
  tool: {
    label: 'Comment tool',
    group: 'Comments',
    keys: ['T'],
    enabled: mayComment,
    isOn: ({ comments }) => comments.isPlacing,
    run(bench) {
      const { comments } = bench;
      if (!comments.isPlacing && selectedObjects(bench).length > 0) commentHere(bench);
      else comments.isPlacing = !comments.isPlacing;
    },
  },
  here: { label: 'Comment here', group: 'Comments', isContextual: true, enabled: mayComment, run: commentHere },
  leave: {
    label: 'Stop commenting',
    group: 'Comments',
    keys: ['Escape'],
    enabled: ({ comments }) => comments.isCanvasInSight && (comments.isPlacing || !!comments.open),
    run({ comments }) {
      comments.isPlacing = false;
      comments.close();
    },
  },
  list: {
    label: 'List the comments',
    group: 'Comments',
    isOn: ({ editor }) => editor.drawer === 'comments',
    run: ({ editor }) => void (editor.drawer = editor.drawer === 'comments' ? undefined : 'comments'),
  },
  pins: {
    label: 'Comment pins',
    group: 'Comments',
    keys: ['Shift+P'],
    isOn: ({ comments }) => comments.showsPins,
    run: ({ comments }) => void (comments.showsPins = !comments.showsPins),
  },
} satisfies Record<string, Command>;
