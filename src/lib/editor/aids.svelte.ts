/* eslint-disable svelte/prefer-svelte-reactivity -- its sets and maps are replaced, and never changed */
import { groupOf } from '$lib/model/edits/group';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import type { Point } from '$lib/model/placement';
import type { Editor } from './editor.svelte';
import { followEdit, NO_AIDS, readAids, writeAids } from './stored-aids';
import type { Guide, PanelAids, Settings, StoredAids } from './stored-aids';

export type Flag = 'locked' | 'hidden';

/** Locks, hiding, guides, the grid and snapping: one person's aids on the canvas. They stay in the browser. */
export class Aids {
  /** Where on the canvas the context menu is open. */
  menuAt: Point | undefined = $state.raw();
  /** How far the selection is being dragged, for the comment pins that go along. */
  drag: Point | undefined = $state.raw();
  /** For screen readers, which cannot see where the keys have taken the selection. */
  announcement = $state('');
  #stored: StoredAids = $state.raw(readAids(null));
  readonly #key: string;

  readonly settings: Settings = $derived(this.#stored.settings);
  /** Those of the open panel. */
  readonly here: PanelAids = $derived.by(() => this.#stored.panels.get(this.editor.panel?.name ?? '') ?? NO_AIDS);
  readonly locked: ReadonlySet<Id> = $derived.by(() => this.#find(this.here.locked));
  readonly hidden: ReadonlySet<Id> = $derived.by(() => this.#find(this.here.hidden));
  /** They come and go with the rulers. */
  readonly guides: readonly Guide[] = $derived(this.settings.showsRulers ? this.here.guides : []);
  /** The members of each group on the open panel. */
  readonly groups: ReadonlyMap<string | undefined, readonly Entity[]> = $derived.by(() =>
    groupBy(this.editor.view.objectsOf(this.editor.panel?.id ?? '').filter(groupOf), groupOf),
  );

  constructor(
    private readonly editor: Editor,
    project: string,
  ) {
    this.#key = `panelwright.aids.${project}`;
    this.load();
    editor.model.onChange(({ steps }) => {
      const panels = followEdit(this.#stored.panels, editor.model, steps);
      if (panels !== this.#stored.panels) this.#store({ panels });
    });
  }

  /** Also after another tab has stored its own, which this one would otherwise write over. */
  load(): void {
    try {
      this.#stored = readAids(localStorage.getItem(this.#key));
    } catch {
      // With storage turned off, there is nothing to load.
    }
  }

  set(settings: Partial<Settings>): void {
    this.#store({ settings: { ...this.settings, ...settings } });
  }

  setHere(aids: Partial<PanelAids>): void {
    const name = this.editor.panel?.name ?? '';
    this.#store({ panels: new Map([...this.#stored.panels, [name, { ...this.here, ...aids }]]) });
  }

  flag(flag: Flag, objects: readonly Entity[], isOn: boolean): void {
    const names = new Set(objects.map(({ name }) => name));
    this.setHere({ [flag]: [...this.here[flag].filter((name) => !names.has(name)), ...(isOn ? names : [])] });
  }

  /** Whether the canvas selects it. The object list and the search reach all. */
  isInReach(id: Id): boolean {
    return !this.locked.has(id) && !this.hidden.has(id);
  }

  /** The objects, and all that are grouped with them. A hidden member comes along, or it would be left behind. */
  withGroups(ids: readonly Id[]): Id[] {
    const { view } = this.editor;
    const names = new Set(ids.flatMap((id) => groupOf(view.entity(id)) ?? []));
    const members = [...names].flatMap((name) => this.groups.get(name) ?? []).map(({ id }) => id);
    const takesLocked = ids.some((id) => this.locked.has(id));
    return [...new Set([...ids, ...members.filter((id) => takesLocked || !this.locked.has(id))])];
  }

  #find(names: readonly string[]): Set<Id> {
    const { view, panel } = this.editor;
    return new Set(names.flatMap((name) => view.findAll('object', name, panel?.id)));
  }

  #store(parts: Partial<StoredAids>): void {
    this.#stored = { ...this.#stored, ...parts };
    try {
      localStorage.setItem(this.#key, writeAids(this.#stored));
    } catch {
      // With storage turned off or full, they last until the page is closed.
    }
  }
}
