import { applyEdit, type Editable } from '$lib/model/edits/rebind';
import { combine, invert } from '$lib/model/edits/undo';
import type { Change, Step } from '$lib/model/model';

const MAX_UNDO_STEPS = 500;

export interface Edit<Where> {
  readonly label: string;
  readonly steps: readonly Step[];
  /** Where the person was, so that undo can show what it did. */
  readonly where: Where;
}

/** One person's undo and redo. It writes inverse values, because Y.UndoManager deletes keys that others rely on. */
export class History<Where> {
  readonly #done: Edit<Where>[] = [];
  readonly #undone: Edit<Where>[] = [];

  constructor(private readonly target: Editable) {}

  get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  /** With `continues`, the edit joins the one before in a single step, as a run of nudges does. */
  perform(label: string, changes: readonly Change[], where: Where, continues = false): void {
    const steps = applyEdit(this.target, changes);
    if (steps.length === 0) return;
    const former = continues && this.undoLabel === label ? this.#done.pop() : undefined;
    this.#done.push({ label, where, steps: combine([...(former?.steps ?? []), ...steps]) });
    this.#done.splice(0, this.#done.length - MAX_UNDO_STEPS);
    this.#undone.length = 0;
  }

  /** Returns what was done. It has no steps if others have since changed all of it. */
  undo(): Edit<Where> | undefined {
    return this.#reverse(this.#done, this.#undone);
  }

  redo(): Edit<Where> | undefined {
    return this.#reverse(this.#undone, this.#done);
  }

  clear(): void {
    this.#done.length = this.#undone.length = 0;
  }

  #reverse(from: Edit<Where>[], to: Edit<Where>[]): Edit<Where> | undefined {
    const edit = from.pop();
    if (!edit) return undefined;
    const reversed = { ...edit, steps: applyEdit(this.target, invert(this.target.model, edit.steps)) };
    if (reversed.steps.length > 0) to.push(reversed);
    return reversed;
  }
}
