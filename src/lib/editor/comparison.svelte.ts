import { differences, type Difference } from '$lib/model/differences';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { boundsOf } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Revision } from '$lib/model/revisions';
import { tick } from 'svelte';
import { changeMarks, type ChangeMark } from './canvas/change-marks';
import type { Subject } from './canvas/subject';
import type { Viewport } from './canvas/viewport.svelte';
import type { Editor } from './editor.svelte';
import type { Past } from './history/points';
import { nearestPlacement } from './jump';
import { buildsByName } from './words';

export type Arrangement = 'beside' | 'overlaid' | 'blinking';
export type SideName = 'before' | 'after';

/** The same in either direction, so that the place in the list survives a swap of the sides. */
function idsOf({ before, after }: Difference): Id[] {
  return [before?.id, after?.id].filter((id) => id !== undefined);
}

class Side implements Subject {
  readonly marks: readonly ChangeMark[];
  readonly stressed: readonly ChangeMark[];

  constructor(
    private readonly comparison: Comparison,
    private readonly name: SideName,
    editor: Editor,
  ) {
    const all = $derived.by(() => {
      const sideOf = (side: SideName): { view: Resolution; panel: Id | undefined } => ({
        view: comparison.viewOf(side),
        panel: comparison.panels[side]?.id,
      });
      const sides = { before: sideOf('before'), after: sideOf('after') };
      return changeMarks(comparison.differences, sides, name, editor.textures);
    });
    // Side by side, the other canvas shows the rest.
    this.marks = $derived(
      comparison.arrangement === 'beside'
        ? all.flatMap((mark) => (mark.isAbsent ? [] : { ...mark, from: undefined }))
        : all,
    );
    this.stressed = $derived(all.filter((mark) => mark.differences.some((each) => each === comparison.current)));
  }

  get view(): Resolution {
    return this.comparison.viewOf(this.name);
  }

  get panel(): Entity | undefined {
    return this.comparison.panels[this.name];
  }

  choose({ differences: [difference] }: ChangeMark): void {
    this.comparison.current = difference;
  }
}

/** Any revision, or the open one as it once was, held against the open one. */
export class Comparison {
  arrangement: Arrangement = $state('beside');
  /** How much of the open revision shows in an overlay. */
  mix = $state(0.5);
  /** With it, the first side is the open revision at that point in the history. */
  past: Past | undefined = $state.raw();
  #chosen: Id | undefined = $state();
  #currentIds: readonly Id[] = $state.raw([]);

  /** The one that was chosen. Until then, or if that is the open one itself, the open one's parent or any other. */
  readonly other: Revision | undefined;
  readonly differences: readonly Difference[];
  readonly panels: Readonly<Record<SideName, Entity | undefined>>;
  readonly sides: Readonly<Record<SideName, Subject>>;

  constructor(
    private readonly editor: Editor,
    private readonly viewport: Viewport,
  ) {
    this.other = $derived.by(() => {
      const { revisions, revision } = editor;
      if (this.past) return this.past.model.revisions.get(revision?.id ?? '');
      const candidates = [
        this.#chosen ?? '',
        ...(revision?.parents ?? []),
        ...buildsByName(revisions).map(({ id }) => id),
      ];
      return candidates.map((id) => revisions.get(id)).find((found) => found && found !== revision) ?? revision;
    });
    this.differences = $derived(differences(this.viewOf('before'), this.viewOf('after')));
    this.panels = $derived.by(() => {
      const { before, after } = this.current ?? {};
      if (before?.type === 'panel' && !after) return { before, after };
      const { panel } = editor;
      const view = this.viewOf('before');
      return {
        before: view.entity(panel?.id ?? '') ?? view.entity(view.find('panel', panel?.name ?? '') ?? ''),
        after: panel,
      };
    });
    this.sides = { before: new Side(this, 'before', editor), after: new Side(this, 'after', editor) };
  }

  get current(): Difference | undefined {
    return this.differences.find((difference) => idsOf(difference).some((id) => this.#currentIds.includes(id)));
  }

  set current(difference: Difference | undefined) {
    this.#currentIds = difference ? idsOf(difference) : [];
  }

  viewOf(side: SideName): Resolution {
    const { view } = this.editor;
    return side === 'after' ? view : (this.past ?? view).model.resolve(this.other?.id ?? '');
  }

  /** Choosing the revision that is on the other side swaps the two. */
  choose(side: SideName, revision: Id): void {
    if (this.past) return this.editor.go({ revision });
    const [before, after] = [this.other?.id, this.editor.revision?.id];
    const wanted =
      side === 'before'
        ? { before: revision, after: revision === after ? before : after }
        : { before: revision === before ? after : before, after: revision };
    this.#chosen = wanted.before;
    this.editor.go({ revision: wanted.after });
  }

  /** Wraps round at both ends. */
  step(by: 1 | -1): void {
    const { differences, current } = this;
    const index = current ? differences.indexOf(current) + by : Math.min(0, by);
    void this.show(differences.at(index % differences.length));
  }

  /** Opens the panel on which a difference shows, and brings it to the middle. */
  async show(difference: Difference | undefined): Promise<void> {
    this.current = difference;
    const entity = difference?.after ?? difference?.before;
    if (!entity) return;
    const { editor, viewport, sides } = this;
    const view = this.viewOf(difference?.after ? 'after' : 'before');
    const shown = entity.type === 'control' ? nearestPlacement(editor, view.placementsOf(entity.id)) : entity;
    const home = shown?.type === 'panel' ? shown.id : shown?.panel;
    const panel = editor.view.entity(home ?? '')?.id ?? editor.view.find('panel', view.nameOf(home ?? ''));
    if (home && panel) editor.go({ panel });
    // A canvas that comes to another panel fits it, which has to happen first.
    await tick();
    const stressed = [...sides.before.stressed, ...sides.after.stressed];
    const bounds = boundsOf(stressed.map(({ rect }) => rect));
    if (bounds) viewport.focus(bounds);
    else if (home) viewport.fit();
  }
}
