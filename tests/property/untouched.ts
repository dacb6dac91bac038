import { entryAddress, entryTypeOf, lookUp } from '$lib/model/address';
import { typeOf, type Id } from '$lib/model/ids';
import { FILE, isBelow, isInternal, joinKey, ORDER, PANEL } from '$lib/model/keys';
import { obtain } from '$lib/model/maps';
import type { Model } from '$lib/model/model';
import { arrayOf } from '$lib/model/placement';
import { FILE_LISTS, listedFiles, revisionNamed } from '$lib/model/revisions';
import { asText, isUnset } from '$lib/model/value';
import { isDeepStrictEqual } from 'node:util';
import type { TypedFiles } from './projects';
import type { Claim, Subject } from './typist';

/** What the model says that a table must hold, and where. */
interface Standing {
  place: unknown;
  keys: Map<string, unknown>;
  members: (array: string) => unknown;
}

function ofRevision(model: Model, revision: Id): Standing {
  const record = model.record(revision, revision) ?? new Map();
  const members = (array: string) =>
    array === 'panels'
      ? model
          .resolve(revision)
          .all('panel')
          .map(({ id }) => id)
      : [...model.layer(revision)]
          .filter(([, entry]) => entryTypeOf(entry) === array)
          .map(([id, entry]) => [id, entry.get(ORDER)])
          .sort();
  const parents = model.revisions.get(revision)?.parents.map((id) => model.get(id, id, 'name'));
  const keys = new Map<string, unknown>(record).set('extends', parents);
  // A file that loses its last panel moves from one list to the other, and back when it has one again.
  const homes = members('panels').map((id) => model.get(revision, String(id), FILE));
  const withPanels = listedFiles(model, revision).filter((file) => homes.includes(file));
  for (const key of FILE_LISTS) if (record.has(key)) keys.set(key, [record.get(key), withPanels]);
  return { place: true, keys, members };
}

function inRoot(model: Model, revision: Id, id: Id): Standing | undefined {
  const view = model.resolve(revision);
  const entity = view.entity(id);
  if (!entity) return undefined;
  const keys = new Map<string, unknown>(entity.written);
  const copied = ['pos2d.x', 'pos2d.y', 'texture'].filter(
    (key) => entity.type === 'object' && !entity.written.has(key) && entity.fields.has(key),
  );
  for (const key of copied) keys.set(key, entity.fields.get(key)).set('derived', copied);
  return {
    place: [entity.panel, entity.panel && [arrayOf(entity), model.get(revision, id, ORDER)]],
    keys,
    members: (array) =>
      view
        .objectsOf(id)
        .flatMap((member) => (arrayOf(member) === array ? [[member.id, model.get(revision, member.id, ORDER)]] : [])),
  };
}

function inMission(model: Model, revision: Id, id: Id): Standing | undefined {
  const record = model.record(revision, id);
  const type = record && entryTypeOf(record);
  if (!type) return undefined;
  const address = entryAddress(model, revision, id);
  const keys = new Map<string, unknown>([
    ['panel', address.panel],
    [address.type, address.name],
    ['nth', address.nth],
  ]);
  const fields = [...record].filter(([key]) => !isInternal(key) && (type !== 'add' || key !== 'name'));
  for (const [key, value] of fields) if (!isUnset(value)) keys.set(`set.${key}`, value);
  keys.set('unset', fields.flatMap(([key, value]) => (isUnset(value) ? [key] : [])).sort());
  const panel = asText(record.get(PANEL));
  if (panel && type === 'change') keys.set('set.panel', model.resolve(revision).nameOf(panel));
  return { place: [type, record.get(ORDER)], keys, members: () => [] };
}

function factOf(standing: Standing | undefined, { about, path }: Claim): unknown {
  if (!standing || about === 'place') return standing?.place;
  const key = joinKey(path);
  if (about === 'members') return [standing.place, standing.members(key)];
  const below = [...standing.keys].filter(([other]) => key === '' || other === key || isBelow(other, key));
  return [standing.place, about === 'value' ? new Map(below) : below.some(([other]) => other !== key)];
}

/** Follows the lines that were typed, and says which of them no edit has had a reason to change. */
export class Untouched {
  readonly #ids = new Map<Subject, [revision: Id, entity: Id]>();

  constructor(
    private files: TypedFiles,
    private readonly original: Model,
  ) {}

  /** Forgets the lines that say something which is not so in `model`. */
  strikeOut(model: Model) {
    const standings = new Map<Subject, (Standing | undefined)[]>();
    const holds = (claim: Claim) => {
      const [was, is] = obtain(standings, claim.subject, () =>
        [this.original, model].map((state) => this.#standing(state, claim.subject)),
      );
      return isDeepStrictEqual(factOf(was, claim), factOf(is, claim));
    };
    this.files = new Map(
      [...this.files].map(([path, lines]) => [path, lines.filter(({ claims }) => claims.every(holds))]),
    );
  }

  /** The first untouched line of each file that its text does not have, byte for byte and in order. */
  missingFrom(textOf: (path: string) => string | undefined): string[] {
    return [...this.files].flatMap(([path, lines]) => {
      const text = textOf(path);
      if (text === undefined) return [];
      const split = (text: string) => text.replace(/^\uFEFF/, '').match(/[^\n]*\n|[^\n]+/g) ?? [];
      const present = split(text);
      // The last line of a file may lack its end, and another line may have become the last.
      const matches = (had: string, has: string) =>
        had === has ||
        (had.endsWith('\n') !== has.endsWith('\n') && had.replace(/\r?\n$/, '') === has.replace(/\r?\n$/, ''));
      let next = 0;
      const lost = lines
        .flatMap(({ text }) => split(text))
        .find((line) => (next = present.findIndex((other, index) => index >= next && matches(line, other)) + 1) === 0);
      return lost === undefined ? [] : [`${path}: ${JSON.stringify(lost)}`];
    });
  }

  /** In a file without a final newline, a line that has become the last has given up its end, and is judged so from now on. */
  noteLastLines(textOf: (path: string) => string | undefined) {
    for (const [path, lines] of this.files) {
      const last = lines.at(-1);
      const bare = last?.text.replace(/\r?\n$/, '');
      if (last && bare && textOf(path)?.endsWith(bare)) this.files.set(path, lines.with(-1, { ...last, text: bare }));
    }
  }

  #standing(model: Model, subject: Subject) {
    const [revision, id] = obtain(this.#ids, subject, () => this.#identify(subject));
    if (typeOf(id) === 'revision') return ofRevision(model, revision);
    return (model.revisions.get(revision)?.isRoot ? inRoot : inMission)(model, revision, id);
  }

  #identify({ revision: name, address }: Subject): [Id, Id] {
    const { original } = this;
    const revision = revisionNamed(original.revisions, name);
    if (!revision) throw new Error(`${name} was not loaded.`);
    if (!address) return [revision.id, revision.id];
    const isIt = (id: Id) => {
      const entry = entryAddress(original, revision.id, id);
      return (
        entry.type === address.type &&
        entry.name === address.name &&
        entry.panel === address.panel &&
        entry.nth === address.nth
      );
    };
    const id = revision.isRoot
      ? lookUp(original.resolve(revision.id), address)
      : [...original.layer(revision.id).keys()].find(isIt);
    if (!id) throw new Error(`${JSON.stringify(address)} of ${name} was not loaded.`);
    return [revision.id, id];
  }
}
