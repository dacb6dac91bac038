// All that a 2D panel knows of the 3D view. The rest is fetched when a cockpit is first opened.
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import type { Editor } from '../editor.svelte';
import type * as parts from './parts';
import type { Scene } from './scene.svelte';
import type { Standpoint } from './sight.svelte';
import type { Tool } from './tools';

export class View3d {
  /** Empty until they have come. */
  parts: Partial<typeof parts> = $state.raw({});
  /** Of the cockpit that is in sight. */
  scene: Scene | undefined = $state.raw();
  /** What the next clicks on the mesh do. Without one, they select. */
  tool: Tool | undefined = $state.raw();
  /** From where each cockpit was last seen. */
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is read only as a cockpit opens
  readonly standpoints = new Map<Id, Standpoint>();

  #lastOpen: Id | undefined;

  /** To be made while a component is, whose life its effects share. */
  constructor(private readonly editor: Editor) {
    const isOpen = $derived(editor.cockpit !== undefined);
    $effect(() => void (this.#lastOpen = editor.cockpit?.id ?? this.#lastOpen));
    $effect(() => {
      if (!isOpen || !editor.isEditable) this.tool = undefined;
    });
    $effect(() => {
      if (!isOpen) return;
      import('./parts').then(
        (loaded) => (this.parts = loaded),
        () => editor.complain('The 3D view did not arrive. Load the page again.'),
      );
    });
  }

  /** The cockpit that is open, or was last, or else the first. */
  get latest(): Entity | undefined {
    const { cockpit, cockpits } = this.editor;
    return cockpit ?? cockpits.find(({ id }) => id === this.#lastOpen) ?? cockpits[0];
  }
}
