/* eslint-disable svelte/prefer-svelte-reactivity -- its sets and maps are replaced, and never changed */
import { areasOf, centreOf, cornersOn, pinsOf, shapeOf } from '$lib/model/cockpit/areas';
import type { ClickArea, Pin, Shape } from '$lib/model/cockpit/areas';
import { eyesOf, type Eye } from '$lib/model/cockpit/eyes';
import { GROUPS } from '$lib/model/cockpit/fields';
import { addressOfGroup, groupAt, type Mesh, type MeshFile, type MeshGroup } from '$lib/model/cockpit/mesh';
import type { Ray, Vector } from '$lib/model/cockpit/vectors';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { partsOf } from '$lib/model/parts';
import type { Point } from '$lib/model/placement';
import { asText, type Fields } from '$lib/model/value';
import type { Bench } from '../commands/command';
import type { Editor } from '../editor.svelte';
import { ballAround, type Ball } from './camera';
import { SceneEdits } from './edits';
import { hintsFor } from './hints';
import { Sight } from './sight.svelte';
import type { Spot } from './tools';
import type { Touch, Viewer } from './viewer';

/** What the cockpit says about one mesh group, and what it calls it. */
export interface GroupEntry {
  readonly address: string;
  readonly fields: Fields;
}

/** The open cockpit with its mesh and areas, and what this person is in the middle of doing to it. */
export class Scene {
  readonly editor: Editor;
  readonly sight = new Sight(this);
  readonly edits: SceneEdits;
  viewer: Viewer | undefined = $state.raw();
  /** Where hotspots, and the corners of the picked pin, have been dragged so far. */
  dragged: ReadonlyMap<Id, Shape> = $state.raw(new Map());
  draggedPin: readonly Vector[] | undefined = $state.raw();
  /** What a dialog is about to add. */
  proposed: readonly Shape[] = $state.raw([]);
  /** The tool's clicks so far, and where the next would land. */
  spots: readonly Spot[] = $state.raw([]);
  aim: Spot | undefined = $state.raw();
  pointed: ClickArea | undefined = $state.raw();

  /** Nothing in the moment between its removal and the view's. */
  readonly cockpit: Entity | undefined = $derived.by(() => this.editor.view.entity(this.id));
  readonly meshName: string = $derived(asText(this.cockpit?.fields.get('mesh')) ?? '');
  readonly file: MeshFile | undefined = $derived.by(() => this.editor.meshes.open(this.meshName));
  readonly mesh: Mesh | undefined = $derived(this.file?.mesh);
  readonly whole: Ball | undefined = $derived(ballAround(this.mesh?.groups.map(({ positions }) => positions) ?? []));
  readonly eyes: readonly Eye[] = $derived(this.cockpit ? eyesOf(this.cockpit) : []);
  readonly areas: readonly ClickArea[] = $derived.by(() =>
    this.cockpit ? areasOf(this.editor.view, this.cockpit, this.editor.textures) : [],
  );
  /** The hotspots that the open revision removes. */
  readonly ghosts: readonly ClickArea[] = $derived.by(() =>
    this.editor.ghosts.flatMap((holder) => {
      const shape = holder.fields.get('cockpit') === this.cockpit?.name ? shapeOf(holder.fields) : undefined;
      return shape ? { holder, shape } : [];
    }),
  );
  readonly selected: readonly ClickArea[] = $derived.by(() =>
    this.areas.filter(({ holder, pin }) => pin === undefined && this.editor.selectedIds.includes(holder.id)),
  );
  readonly pin: Pin | undefined = $derived.by(() => {
    const { view, textures, part } = this.editor;
    return this.cockpit && pinsOf(view, this.cockpit, textures).find(({ name }) => name === part?.pin);
  });
  readonly group: MeshGroup | undefined = $derived.by(() => this.mesh?.groups[this.editor.part?.group ?? -1]);
  /** By the group's number. */
  readonly entries: ReadonlyMap<number, GroupEntry> = $derived.by(() => {
    const { mesh, cockpit } = this;
    const entries = new Map<number, GroupEntry>();
    for (const [address, fields] of cockpit ? partsOf(cockpit.fields, GROUPS) : []) {
      const group = mesh && groupAt(mesh, address);
      if (group) entries.set(group.number, { address, fields });
    }
    return entries;
  });
  readonly hidden: ReadonlySet<number> = $derived(
    new Set([...this.entries].flatMap(([number, { fields }]) => (fields.get('hidden') === true ? number : []))),
  );
  /** Of whatever is selected or picked. */
  readonly extent: Ball | undefined = $derived.by(() => {
    const { group, pin, selected, ghosts, editor } = this;
    const areas = [...selected, ...ghosts.filter(({ holder }) => editor.selectedGhosts.includes(holder))];
    const points = areas.flatMap(({ shape }): readonly (readonly number[])[] =>
      shape.type === 'quad'
        ? shape.corners
        : [-1, 1].map((side) => centreOf(shape).map((part) => part + side * shape.radius)),
    );
    return ballAround(group ? [group.positions] : pin ? cornersOn(pin, pin.region) : points);
  });

  constructor(
    readonly bench: Bench,
    readonly id: Id,
  ) {
    this.editor = bench.editor;
    this.edits = new SceneEdits(this);
    this.sight.chosen = bench.view3d.standpoints.get(id);
  }

  get hints(): [key: string, effect: string][] {
    return hintsFor(this);
  }

  /** A file that calls a labelled group by its number goes on doing so. */
  entryOf(group: MeshGroup): GroupEntry {
    const address = this.mesh ? addressOfGroup(this.mesh, group) : String(group.number);
    return this.entries.get(group.number) ?? { address, fields: new Map() };
  }

  touch(ray: Ray): Touch | undefined {
    return this.viewer?.touch(ray);
  }

  pointAt(at: Point): Vector | undefined {
    return this.touch(this.sight.lens.rayAt(at))?.point;
  }

  zoomToSelection(): void {
    if (this.extent) this.sight.closeIn(this.extent);
  }

  reveal(): void {
    if (this.extent) this.sight.reveal(this.extent.centre);
  }
}
