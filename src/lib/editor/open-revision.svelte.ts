import type { Entity } from '$lib/model/entity';
import type { Resolution } from '$lib/model/resolution';
import { changeMarks, type ChangeMark } from './canvas/change-marks';
import type { Subject } from './canvas/subject';
import type { Editor } from './editor.svelte';

/** The open panel of the open revision, marked where it differs from what the parents give. */
export class OpenRevision implements Subject {
  readonly marks: readonly ChangeMark[];
  readonly stressed: readonly ChangeMark[];

  constructor(private readonly editor: Editor) {
    this.marks = $derived.by(() => {
      const { view, model, revision, ownDifferences, textures } = editor;
      const panel = editor.panel?.id;
      const sides = { before: { view: model.inherited(revision?.id ?? ''), panel }, after: { view, panel } };
      return changeMarks(ownDifferences, sides, 'after', textures);
    });
    this.stressed = $derived(this.marks.filter((mark) => editor.selectedGhosts.some(({ id }) => id === mark.id)));
  }

  get view(): Resolution {
    return this.editor.view;
  }

  get panel(): Entity | undefined {
    return this.editor.panel;
  }
}
