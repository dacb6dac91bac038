import type { Axis } from '$lib/model/axes';
import { aligned, blocksOf, distributed, type Block } from '$lib/model/edits/align';
import { groupObjects, groupOf, ungroupObjects } from '$lib/model/edits/group';
import { reorderObjects, type Way } from '$lib/model/edits/order';
import { moveObjects } from '$lib/model/edits/set';
import { boundsOf, rectOf } from '$lib/model/placement';
import type { Flag } from '../aids.svelte';
import {
  hasObjects,
  isOnCanvas,
  selectedObjects,
  subjectOf,
  unlockedObjects,
  type Bench,
  type Command,
} from './command';

const idsOf = (bench: Bench): string[] => selectedObjects(bench).map(({ id }) => id);

function blocksIn(bench: Bench): Block[] {
  return blocksOf(unlockedObjects(bench), bench.aids.groups, bench.editor.textures);
}

function align(label: string, key: string, axis: Axis, share: number): Command {
  return {
    label,
    group: 'Arrange',
    family: 'Align',
    keys: [key],
    isContextual: true,
    enabled: (bench) => isOnCanvas(bench) && unlockedObjects(bench).length > 0,
    run(bench) {
      const { editor, aids } = bench;
      const blocks = blocksIn(bench);
      const locked = selectedObjects(bench).filter(({ id }) => aids.locked.has(id));
      const fixed = locked.length > 0 ? locked : blocks.length === 1 && editor.panel ? [editor.panel] : undefined;
      const frame = boundsOf(fixed?.map((entity) => rectOf(entity, editor.textures)) ?? blocks.map(({ rect }) => rect));
      if (frame)
        editor.perform(label, (model, revision) => moveObjects(model, revision, aligned(blocks, frame, axis, share)));
    },
  };
}

function distribute(label: string, key: string, axis: Axis): Command {
  return {
    label,
    group: 'Arrange',
    family: 'Align',
    keys: [key],
    isContextual: true,
    enabled: (bench) => isOnCanvas(bench) && blocksIn(bench).length > 2,
    run: (bench) =>
      void bench.editor.perform(label, (model, revision) =>
        moveObjects(model, revision, distributed(blocksIn(bench), axis)),
      ),
  };
}

function order(label: string, key: string, way: Way, isStep: boolean): Command {
  return {
    label,
    group: 'Arrange',
    family: 'Order',
    keys: [key],
    isContextual: true,
    enabled: hasObjects,
    run(bench) {
      const { editor } = bench;
      editor.perform(label, (model, revision) => {
        const changes = reorderObjects(model, revision, idsOf(bench), editor.textures, { way, isStep });
        if (changes.length === 0)
          editor.tell(way > 0 ? 'Nothing covers the selection.' : 'The selection covers nothing.');
        return changes;
      });
    },
  };
}

function flagging(flag: Flag, key: string, [on, off, allOff]: readonly [string, string, string]): Command[] {
  const isFlagged = (bench: Bench): boolean => idsOf(bench).every((id) => bench.aids[flag].has(id));
  const shared = { group: 'Arrange', isContextual: true, edits: false } as const;
  return [
    {
      ...shared,
      label: on,
      keys: [key],
      enabled: (bench) => hasObjects(bench) && !isFlagged(bench),
      run(bench) {
        bench.aids.flag(flag, selectedObjects(bench), true);
        // One letter does it, perhaps by accident, and Undo does not take it back.
        bench.editor.tell(
          `${subjectOf(selectedObjects(bench))} ${flag} for you. Press ${key} again to ${off.toLowerCase()}.`,
        );
      },
    },
    {
      ...shared,
      label: off,
      keys: [key],
      enabled: (bench) => hasObjects(bench) && isFlagged(bench),
      run(bench) {
        bench.aids.flag(flag, selectedObjects(bench), false);
        bench.editor.tell(`${subjectOf(selectedObjects(bench))} no longer ${flag}.`);
      },
    },
    {
      ...shared,
      label: allOff,
      enabled: (bench) => isOnCanvas(bench) && bench.aids[flag].size > 0,
      run: ({ aids }) => aids.setHere({ [flag]: [] }),
    },
  ];
}

export const ARRANGE_COMMANDS: readonly Command[] = [
  align('Align left', 'Shift+L', 'x', 0),
  align('Align centres', 'Shift+C', 'x', 0.5),
  align('Align right', 'Shift+R', 'x', 1),
  align('Align top', 'Shift+T', 'y', 0),
  align('Align middles', 'Shift+M', 'y', 0.5),
  align('Align bottom', 'Shift+B', 'y', 1),
  distribute('Distribute horizontally', 'Shift+H', 'x'),
  distribute('Distribute vertically', 'Shift+V', 'y'),
  order('Bring to front', '}', 1, false),
  order('Bring forward', ']', 1, true),
  order('Send backward', '[', -1, true),
  order('Send to back', '{', -1, false),
  {
    label: 'Group',
    group: 'Arrange',
    keys: ['Ctrl+G'],
    isContextual: true,
    enabled(bench) {
      const objects = selectedObjects(bench);
      return isOnCanvas(bench) && blocksOf(objects, bench.aids.groups, bench.editor.textures).length > 1;
    },
    run: (bench) =>
      void bench.editor.perform('Group', (model, revision) => groupObjects(model, revision, idsOf(bench))),
  },
  {
    label: 'Ungroup',
    group: 'Arrange',
    keys: ['Ctrl+Shift+G'],
    isContextual: true,
    enabled: (bench) => isOnCanvas(bench) && selectedObjects(bench).some(groupOf),
    run: (bench) =>
      void bench.editor.perform('Ungroup', (model, revision) => ungroupObjects(model, revision, idsOf(bench))),
  },
  ...flagging('locked', 'L', ['Lock', 'Unlock', 'Unlock all']),
  ...flagging('hidden', 'H', ['Hide', 'Show', 'Show all']),
];
