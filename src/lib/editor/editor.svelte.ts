import type { Connection, ConnectionEvent, SaveState } from '$lib/collab/connection';
import { History, type Edit } from '$lib/collab/history';
import type { OfflineCopy } from '$lib/collab/offline/offline-copy';
import { countOf } from '$lib/collab/outbox';
import type { Peer } from '$lib/collab/presence';
import type { ProjectStatus } from '$lib/collab/protocol';
import { may, type Visitor } from '$lib/collab/roles';
import { acceptanceOf } from '$lib/model/accepted';
import type { Report } from '$lib/model/checks/checker';
import { differences, type Difference } from '$lib/model/differences';
import { EditError } from '$lib/model/edits/draft';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { groupBy, obtain } from '$lib/model/maps';
import type { Change, Model } from '$lib/model/model';
import { identityOf } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import { revisionNamed, type Revision, type Revisions } from '$lib/model/revisions';
import { Textures, type TextureInfo } from '$lib/model/textures';
import type { Value } from '$lib/model/value';
import type { Supplies } from '$lib/runtime/supplies';
import type { ComponentProps } from 'svelte';
import type { ProjectApi } from './api';
import { Pictures } from './canvas/pictures';
import type { DrawerTab } from './components/drawer/tabs';
import { Findings } from './findings.svelte';
import { later, type LaterParts } from './later.svelte';
import { FetchedMeshes } from './meshes.svelte';

/** What a person is looking at. The names find it again where the ids are unknown, as in a link. */
export interface Whereabouts {
  readonly revision?: Id;
  readonly revisionName?: string;
  readonly panel?: Id;
  readonly panelName?: string;
  readonly selection?: readonly Id[];
  /** Whether the graph of revisions stands in front of the canvas. */
  readonly graph?: boolean;
  /** Likewise the diagram of the systems, in preview too. */
  readonly diagram?: boolean;
  /** The cockpit that stands in the canvas's place. */
  readonly cockpit?: Id;
  readonly cockpitName?: string;
  readonly part?: CockpitPart;
}

/** What can be picked in a cockpit without being an entity: a mesh group, or a pin through one of its objects. */
export interface CockpitPart {
  readonly group?: number;
  readonly pin?: string;
  readonly object?: Id;
}

export interface Notice {
  readonly text: string;
  readonly isError: boolean;
}

/** The edits that the server has not acknowledged. */
export interface Unsaved {
  readonly count: number;
  /** Whether they are all in the browser's storage. */
  readonly isKept: boolean;
  readonly refusal?: string;
  readonly exclusion?: string;
}

export type Mode = 'edit' | 'preview' | 'compare';

type Dialogs = LaterParts['dialogs'];

/** A dialog with its properties. Each also gets `close`. */
export interface Dialog {
  readonly name: keyof Dialogs;
  readonly props: object;
}

/** One person's view of a project. The model is plain data, and this makes it reactive. */
export class Editor {
  readonly connection: Connection;
  readonly model: Model;
  readonly pictures: Pictures;
  readonly meshes: FetchedMeshes;
  readonly #history: History<Whereabouts>;
  readonly #stop: (() => void)[];

  /** Counts the changes to the model. Reading it makes a reaction depend on all of them. */
  version = $state(0);
  status: ProjectStatus;
  you: Visitor;
  saveState: SaveState = $state('saved');
  unsaved: Unsaved = $state.raw({ count: 0, isKept: true });
  peers: readonly Peer[] = $state.raw([]);
  /** The id of the shared run that the preview is in. */
  run: string | undefined = $state();
  dialog: Dialog | undefined = $state.raw();
  /** Whether the canvas marks what differs. */
  showsMarks = $state(true);
  drawer: DrawerTab | undefined = $state();
  notice: Notice | undefined = $state.raw();
  /** A field that the inspector should put the cursor in. */
  wantedField: { entity: Id; key: string } | undefined = $state.raw();
  /** What a field of the inspector holds that has not been entered yet. */
  typed: { entity: Id; key: string; value: Value } | undefined = $state.raw();
  /** Counts the requests to bring the selection into view. */
  reveals = $state(0);
  #mode: Mode = $state('edit');
  #isActing = false;
  #supplies: Supplies | undefined;
  #where: Whereabouts = $state.raw({});
  #selected: readonly Id[] = $state.raw([]);
  #part: CockpitPart | undefined = $state.raw();
  #textureList: readonly TextureInfo[] = $state.raw([]);

  readonly textures: Textures = $derived(new Textures(this.#textureList));
  /** It remembers, because painting asks once for every object. */
  readonly #textureUrls = $derived.by(() => {
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it only remembers, and is made anew with the textures
    const [textures, urls] = [this.textures, new Map<string, string | undefined>()];
    return (name: string): string | undefined =>
      obtain(urls, name, () => {
        const info = textures.find(name);
        return info && !info.fault ? this.api.textureUrl(info) : undefined;
      });
  });
  /** For people to choose from, in the order in which they would look. */
  readonly sortedTextures: readonly TextureInfo[] = $derived(
    this.#textureList.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
  );
  readonly revisions: Revisions = $derived.by(() => this.#current().revisions);
  readonly revision: Revision | undefined = $derived.by(() => {
    const { revision = '', revisionName = '' } = this.#where;
    return (
      this.revisions.get(revision) ?? revisionNamed(this.revisions, revisionName) ?? [...this.revisions.values()][0]
    );
  });
  readonly panels: readonly Entity[] = $derived.by(() => this.view.all('panel'));
  readonly panel: Entity | undefined = $derived.by(() => {
    const { panel, panelName } = this.#where;
    return (
      this.panels.find(({ id }) => id === panel) ?? this.panels.find(({ name }) => name === panelName) ?? this.panels[0]
    );
  });
  readonly cockpits: readonly Entity[] = $derived.by(() => this.view.all('cockpit'));
  /** It outlasts a look at the graph, the diagram or a comparison. */
  readonly #openCockpit: Entity | undefined = $derived.by(() => {
    const { cockpit, cockpitName } = this.#where;
    return this.cockpits.find(({ id }) => id === cockpit) ?? this.cockpits.find(({ name }) => name === cockpitName);
  });
  /** The one that is in sight, in the canvas's place. */
  readonly cockpit: Entity | undefined = $derived.by(() =>
    this.mode === 'compare' || this.showsGraph || this.showsDiagram ? undefined : this.#openCockpit,
  );
  /** Whatever was selected and is still here. */
  readonly selection: readonly Entity[] = $derived.by(() =>
    this.#selected
      .flatMap((id) => this.view.entity(id) ?? [])
      .filter(({ type, panel }) => type !== 'object' || panel === this.panel?.id),
  );
  readonly selectedIds: readonly Id[] = $derived(this.selection.map(({ id }) => id));
  /** What the open revision adds, changes and removes. A root has nothing to differ from. */
  readonly ownDifferences: readonly Difference[] = $derived.by(() => {
    const { view, revision } = this;
    return revision && !revision.isRoot ? differences(this.model.inherited(revision.id), view) : [];
  });
  /** What the open revision removes, as it would inherit it. */
  readonly ghosts: readonly Entity[] = $derived(
    this.ownDifferences.flatMap(({ change, before }) => (change === 'removed' && before) || []),
  );
  readonly selectedGhosts: readonly Entity[] = $derived(
    this.ghosts.filter(({ id, panel }) => this.#selected.includes(id) && (!panel || panel === this.panel?.id)),
  );
  readonly #target = $derived.by(() => this.status.target);
  readonly #findings: Findings;
  /** Every finding, with the reason if it is accepted. */
  readonly #judged = $derived.by(() => {
    const { consequences, accepted } = this.status;
    const all = this.#findings.reports.filter((report) => !consequences.includes(identityOf(report)));
    return all.map((report) => ({ report, reason: acceptanceOf(this.model, accepted, report)?.reason }));
  });
  /** In a large project they follow an edit by a moment. */
  readonly reports: readonly Report[] = $derived(this.#judged.flatMap(({ report, reason }) => (reason ? [] : report)));
  readonly acceptedReports = $derived(this.#judged.filter(({ reason }) => reason));
  /** Those that the open revision has, by entity. */
  readonly reportsHere: ReadonlyMap<Id, readonly Report[]> = $derived(
    groupBy(
      this.reports.filter(({ revisions }) => revisions.includes(this.revision?.id ?? '')),
      ({ entity }) => entity,
    ),
  );

  constructor(
    readonly offline: OfflineCopy,
    readonly api: ProjectApi,
    where: Whereabouts,
  ) {
    const connection = (this.connection = offline.connection);
    this.model = connection.model;
    this.status = $state.raw(connection.status);
    this.you = $state.raw(connection.you);
    offline.onChange = () => this.#follow('save');
    this.#follow('save');
    this.#textureList = connection.status.textures;
    this.peers = connection.presence.peers;
    this.#where = where;
    this.#history = new History(connection);
    const meshes = (this.meshes = new FetchedMeshes(api));
    meshes.follow(connection.status);
    this.#findings = new Findings(this.model, () => {
      void [meshes.all, meshes.files];
      return { target: this.#target, textures: this.textures, meshes };
    });
    this.pictures = new Pictures(
      (name) => this.#textureUrls(name),
      (name, reason) => this.complain(`The texture "${name}" cannot be drawn. ${reason}`),
    );
    this.#stop = [
      () => this.#findings.close(),
      connection.on((event) => this.#follow(event)),
      this.model.onChange((impact) => {
        this.version++;
        if (!impact.revisionsChanged) return;
        this.#noticeLostRevision();
        // The first revision to arrive in an empty project stays open, though later ones may sort before it.
        if (!this.#where.revision) this.go({});
      }),
    ];
    this.go({});
  }

  /** One that is chosen before its parts have come begins when they do. */
  get mode(): Mode {
    return later.Transport ? this.#mode : 'edit';
  }

  set mode(mode: Mode) {
    this.#mode = mode;
  }

  get view(): Resolution {
    return this.#current().resolve(this.revision?.id ?? '');
  }

  /** For all runs of this project. Like them, it is one of the later parts. */
  get supplies(): Supplies {
    if (!later.suppliesFor) throw new Error('The supplies are one of the later parts, which have not come.');
    return (this.#supplies ??= later.suppliesFor(this));
  }

  /** Whether the project has yet to be checked for the first time. */
  get isUnchecked(): boolean {
    return this.#findings.isUnchecked;
  }

  /** Unlike `reports`, it waits for the checks. */
  countProblems(): number {
    this.#findings.finish();
    return this.reports.length;
  }

  get showsGraph(): boolean {
    return this.mode === 'edit' && this.#where.graph === true;
  }

  get showsDiagram(): boolean {
    return this.mode !== 'compare' && !this.showsGraph && this.#where.diagram === true && !!this.revision;
  }

  get part(): CockpitPart | undefined {
    return this.cockpit && this.#part;
  }

  /** Whether the server is there and takes edits. */
  get isInTouch(): boolean {
    return this.saveState === 'saved' || this.saveState === 'saving';
  }

  get mayEdit(): boolean {
    return may(this.you, 'editor');
  }

  /** Whether things on the screen can be grabbed and changed at the moment. */
  get isEditable(): boolean {
    return this.mode === 'edit' && this.mayEdit;
  }

  get undoLabel(): string | undefined {
    return this.#current() && this.#history.undoLabel;
  }

  get redoLabel(): string | undefined {
    return this.#current() && this.#history.redoLabel;
  }

  /** Whatever is not given stays as it is, but going to a panel or a cockpit puts away what stood in front of it. */
  go(where: Whereabouts): void {
    const { revision = this.revision?.id, panel = this.panel?.id, selection } = where;
    const stays = !where.panel && !where.cockpit;
    const { graph = stays && !selection && this.#where.graph } = where;
    const { diagram = stays && this.#where.diagram } = where;
    const { cockpit = stays ? this.#openCockpit?.id : undefined } = where;
    const view = this.model.resolve(revision ?? '');
    const panelName = view.nameOf(panel ?? '') || this.panel?.name;
    const cockpitName = cockpit && (view.nameOf(cockpit) || this.#openCockpit?.name);
    // A panel's objects are out of sight in a cockpit, and the next key press must not reach them.
    if (cockpit !== this.#openCockpit?.id) [this.#selected, this.#part] = [[], undefined];
    this.#where = {
      revision,
      revisionName: this.revisions.get(revision ?? '')?.name,
      panel,
      panelName,
      graph,
      diagram,
      cockpit,
      cockpitName,
    };
    if (selection) [this.#selected, this.#part] = [selection, where.part];
  }

  select(ids: readonly Id[], part?: CockpitPart): void {
    if (this.#where.graph) this.go({ graph: false });
    [this.#selected, this.#part] = [ids, part];
  }

  /** Makes one edit to the open revision, as one undo step. Returns whether it could be made. */
  perform(label: string, edit: (model: Model, revision: Id) => readonly Change[], continues = false): boolean {
    if (this.mode !== 'edit' || !this.#insistOnEditor()) return false;
    try {
      const selection = [...this.selection, ...this.selectedGhosts].map(({ id }) => id);
      const { showsGraph: graph, showsDiagram: diagram, part } = this;
      const [revision, panel, cockpit] = [this.revision?.id, this.panel?.id, this.#openCockpit?.id];
      const where = { revision, panel, cockpit, selection, part, graph, diagram };
      this.#acting(label, () => this.#history.perform(label, edit(this.model, where.revision ?? ''), where, continues));
      return true;
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      this.complain(error.message);
      return false;
    }
  }

  open<Name extends keyof Dialogs>(name: Name, props?: Omit<ComponentProps<Dialogs[Name]>, 'close'>): void {
    this.dialog = { name, props: props ?? {} };
  }

  undo(): void {
    if (this.#insistOnEditor()) this.#showReversed(this.#acting(`Undo: ${this.undoLabel}`, () => this.#history.undo()));
  }

  redo(): void {
    if (this.#insistOnEditor()) this.#showReversed(this.#acting(`Redo: ${this.redoLabel}`, () => this.#history.redo()));
  }

  tell(text: string): void {
    this.notice = { text, isError: false };
  }

  complain(text: string): void {
    this.notice = { text, isError: true };
  }

  close(): void {
    for (const stop of this.#stop) stop();
    this.pictures.close();
    this.meshes.close();
    this.offline.close();
    this.connection.close();
  }

  #current(): Model {
    void this.version;
    return this.model;
  }

  /** The next key press must not land in whichever revision is shown instead, so the graph takes the canvas's place. */
  #noticeLostRevision(): void {
    const { revision, revisionName: name = '' } = this.#where;
    if (this.#isActing || !revision || this.revisions.has(revision) || revisionNamed(this.revisions, name)) return;
    this.mode = 'edit';
    this.dialog = undefined;
    this.go({ selection: [], graph: true });
    this.complain(`${name} was deleted or renamed while you had it open. Choose where to go on.`);
  }

  #become(you: Visitor): void {
    const { role } = this.you;
    this.you = you;
    if (you.role === role) return;
    // The open dialog may be for something that the new role cannot do.
    if (!may(you, role)) this.dialog = undefined;
    this.tell(`Your role is now ${you.role}.`);
  }

  #insistOnEditor(): boolean {
    if (!this.mayEdit) this.complain(`Your role is ${this.you.role}, which cannot edit.`);
    return this.mayEdit;
  }

  #acting<T>(label: string, act: () => T): T {
    this.#isActing = true;
    try {
      return this.connection.act(label, act);
    } finally {
      this.#isActing = false;
    }
  }

  #showReversed(edit: Edit<Whereabouts> | undefined): void {
    if (edit?.steps.length === 0) {
      this.tell(`“${edit.label}” was left as it is, because it has been changed or built on since.`);
      this.version++;
    } else if (edit) {
      const isGone = !this.revisions.has(edit.where.revision ?? '');
      this.go(isGone ? { selection: [], graph: true } : edit.where);
    }
  }

  #follow(event: ConnectionEvent): void {
    const { connection } = this;
    if (event === 'save') {
      const { saveState, unsavedEdits, refusal, exclusion } = connection;
      this.saveState = saveState;
      this.unsaved = { count: countOf(unsavedEdits), isKept: this.offline.isKept, refusal, exclusion };
    }
    if (event === 'you') this.#become(connection.you);
    if (event === 'presence') this.peers = connection.presence.peers;
    if (event === 'epoch') this.#history.clear();
    if (event !== 'status') return;
    this.status = connection.status;
    this.meshes.follow(this.status);
    // A new list means checking and drawing everything again, so it is taken only if it differs.
    if (JSON.stringify(this.status.textures) !== JSON.stringify(this.#textureList))
      this.#textureList = this.status.textures;
  }
}
