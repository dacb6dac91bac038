import { typeOf, type Id } from '../ids';
import { EXISTS } from '../keys';
import { obtain } from '../maps';
import type { Impact, Model, Step } from '../model';
import { identityOf, isError, LACKS, type Finding } from '../problems';
import { rootsOf, type Revision } from '../revisions';
import { checkPlacement, checkTexture } from './artwork';
import { checkChannels } from './channels';
import { checkClickAreas, type AreaFindings } from './click-areas';
import { checkCockpit } from './cockpits';
import type { Context, Surroundings } from './context';
import { checkSavedNames, checkUse } from './controls';
import { checkEntries } from './entries';
import { checkFields } from './fields';
import { checkFont } from './fonts';
import { checkFrames } from './frames';
import { checkHotspot } from './hotspots';
import { withIgnoredGathered } from './ignored';
import { checkLayout } from './layout';
import { checkLinks } from './links';
import { checkLoops } from './loops';
import { checkMotion } from './motion';
import { checkDefaultName, checkName } from './names';
import { checkNeighbors } from './neighbors';
import { checkOverlap, Places, Stacks } from './overlaps';
import { checkPanelList } from './panels';
import { checkRevision } from './revision';

/** A finding, once, with every revision that has it. */
export interface Report extends Finding {
  readonly revisions: readonly Id[];
}

const PLACEMENT_CHECKS = [checkLayout, checkPlacement, checkFrames, checkMotion, checkDefaultName];

/** These look at all controls and systems at once. */
function checkDefinitions(context: Context): Finding[] {
  return [
    ...checkSavedNames(context),
    ...checkLoops(context),
    ...checkChannels(context),
    ...context.checkMechanics(context),
  ];
}

function checkEntity(context: Context, stacks: Stacks, id: Id): Finding[] {
  const { view } = context;
  const found: Finding[] = [];
  const add = (findings: Iterable<Finding>): void => {
    for (const finding of findings) found.push(finding);
  };
  add(checkEntries(view, id));
  const revision = typeOf(id) === 'revision' ? view.model.revisions.get(id) : undefined;
  if (revision) add(checkRevision(view.model, revision));
  const entity = typeOf(id) === 'revision' ? undefined : view.entity(id);
  if (!entity) return found;
  add(checkFields(context, entity));
  add(checkName(context, entity));
  if (entity.type !== 'template') add(checkLinks(context, entity));
  if (entity.type !== 'template') add(checkTexture(context, entity));
  if (entity.type === 'font') add(checkFont(context, entity));
  if (entity.type === 'cockpit') add(checkCockpit(context, entity));
  if (entity.type === 'hotspot') add(checkHotspot(context, entity));
  if (entity.type === 'control') add(checkUse(context, entity));
  if (entity.type !== 'object') return found;
  for (const check of PLACEMENT_CHECKS) add(check(context, entity));
  add(checkOverlap(context, stacks, entity));
  return found;
}

/** Work that can be put down between any two of its steps. */
type Work = Generator<void, void>;

interface Ledger {
  /** Only entities with findings are listed. */
  readonly findings: Map<Id, Finding[]>;
  /** What has to be looked at again. An edit in the middle of the work adds to it, and so undoes any harm. */
  due: Set<Id>;
}

/** Holds the findings of every revision. After an edit it looks again only at what the edit can affect. */
export class Checker {
  /** By revision. */
  readonly #ledgers = new Map<Id, Ledger>();
  /** By revision. They are kept until a definition changes, which moving things about never does. */
  readonly #ofDefinitions = new Map<Id, Finding[]>();
  /** By revision. They are kept until a definition or a pinned panel changes there. */
  readonly #ofAreas = new Map<Id, AreaFindings>();
  readonly #places = new Places();
  #work: Work | undefined;

  constructor(
    private readonly model: Model,
    private readonly surroundings: Surroundings,
  ) {}

  update({ steps, affected, revisionsChanged }: Impact): void {
    if (revisionsChanged || steps.some(({ entity }) => typeOf(entity) !== 'object')) this.#ofDefinitions.clear();
    if (revisionsChanged) {
      this.#work = undefined;
      this.#ofAreas.clear();
      return this.#ledgers.clear();
    }
    const edited = new Set(steps.map((step) => step.revision));
    // Roots that share a file are checked against one another.
    const roots = rootsOf(this.model.revisions);
    if (roots.some(({ id }) => edited.has(id))) for (const { id } of roots) edited.add(id);
    for (const [id, { due }] of this.#ledgers) {
      const isReached = this.model.revisions.get(id)?.lineage.some((ancestor) => edited.has(ancestor));
      if (!isReached) continue;
      for (const entity of affected) due.add(entity);
      const pinned = this.#ofAreas.get(id)?.pinned ?? [];
      const matters = ({ entity }: Step): boolean =>
        typeOf(entity) !== 'object' || pinned.some((panel) => this.model.mentions.members(panel).has(entity));
      if (steps.some(matters)) this.#ofAreas.delete(id);
    }
  }

  /** Checks for as long as `hasTime` allows. Returns whether all is checked, so that `reports` will be quick. */
  advance(hasTime: () => boolean): boolean {
    this.#work ??= this.#checkAll();
    while (!this.#work.next().done) if (!hasTime()) return false;
    this.#work = undefined;
    return true;
  }

  reports(): Report[] {
    this.advance(() => true);
    const reports = new Map<string, Finding & { revisions: Id[] }>();
    for (const revision of this.model.revisions.values()) {
      // A template's fault is found once for each user. Sorted, the one that is named does not depend on past edits.
      const ofEntities = [...(this.#ledgers.get(revision.id)?.findings.values() ?? [])]
        .flat()
        .sort((a, b) => Number(a.message > b.message) - Number(a.message < b.message));
      const context = this.#contextOf(revision);
      const ofDefinitions = [
        this.#ofDefinitions.get(revision.id) ?? [],
        this.#ofAreas.get(revision.id)?.findings ?? [],
      ].flat();
      const all = [...ofEntities, ...checkPanelList(context, revision), ...checkNeighbors(context), ...ofDefinitions];
      for (const finding of all.some(isError) ? all.filter(({ code }) => !LACKS.includes(code)) : all) {
        const { revisions } = obtain(reports, identityOf(finding), () => ({ ...finding, revisions: [] }));
        if (!revisions.includes(revision.id)) revisions.push(revision.id);
      }
    }
    return withIgnoredGathered([...reports.values()]);
  }

  #contextOf(revision: Revision): Context {
    return { ...this.surroundings, view: this.model.resolve(revision.id) };
  }

  *#checkAll(): Work {
    const revisions = [...this.model.revisions.values()];
    const isOpen = ({ id }: Revision): boolean =>
      this.#ledgers.get(id)?.due.size !== 0 || !this.#ofDefinitions.has(id) || !this.#ofAreas.has(id);
    while (revisions.some(isOpen)) {
      for (const revision of revisions.filter(isOpen)) {
        yield* this.#settle(revision);
        obtain(this.#ofDefinitions, revision.id, () => checkDefinitions(this.#contextOf(revision)));
        yield;
        obtain(this.#ofAreas, revision.id, () => checkClickAreas(this.#contextOf(revision)));
        yield;
      }
    }
  }

  /** When it ends, nothing is due in the revision. */
  *#settle(revision: Revision): Work {
    const [first = '', ...later] = revision.lineage;
    const root = this.model.revisions.get(first);
    // Most of a mission is its root's, and so are most of its findings.
    const inherits = root?.isRoot && root !== revision;
    if (inherits && !this.#ledgers.has(revision.id)) yield* this.#settle(root);
    const ledger = obtain(this.#ledgers, revision.id, () => {
      const touched = (inherits ? later : revision.lineage).flatMap((id) => [...this.model.layer(id).keys()]);
      const findings = new Map(inherits ? this.#ledgers.get(first)?.findings : []);
      return { findings, due: inherits ? this.model.mentions.affectedBy(touched) : new Set(touched) };
    });
    while (ledger.due.size > 0) {
      const ids = ledger.due;
      ledger.due = new Set();
      yield* this.#check(revision, ledger.findings, ids);
    }
  }

  *#check(revision: Revision, findings: Map<Id, Finding[]>, ids: ReadonlySet<Id>): Work {
    const context = this.#contextOf(revision);
    // Whether parents disagree about a removed panel depends on its objects, whose edits do not affect it otherwise.
    const removedPanels = [...this.model.mentions.ofType('panel')].filter((id) =>
      revision.lineage.some((ancestor) => this.model.get(ancestor, id, EXISTS) === 'removed'),
    );
    const { mentions } = this.model;
    // Whether a control is used depends on those that name it.
    const changed = new Set([...ids, ...mentions.controlsNamedBy(ids), ...mentions.affectedBy(removedPanels)]);
    const stacks = new Stacks(context, this.#places);
    for (const id of changed) yield stacks.note(id);
    for (const id of new Set([...changed, ...this.#places.near(changed)])) {
      const found = typeOf(id) === 'revision' && !revision.lineage.includes(id) ? [] : checkEntity(context, stacks, id);
      if (found.length > 0) findings.set(id, found);
      else findings.delete(id);
      yield;
    }
  }
}
