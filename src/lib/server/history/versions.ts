import { randomBytes } from 'node:crypto';
import { MAX_VERSION_NAME_LENGTH, type NamedVersion } from '$lib/collab/past';
import { authorOf, type Author } from '$lib/collab/roles';
import * as v from 'valibot';
import { Refusal, shaped } from '../refusal';
import type { Records } from '../store/records';
import type { Store } from '../store/store';
import { SEQUENCE, type History } from './history';

/** Every window fetches all of them whenever one changes. */
const MAX_VERSIONS = 1000;
const GONE = 'That version has been deleted.';

const NAME = v.pipe(
  v.string('A version needs a name.'),
  v.trim(),
  v.nonEmpty('A version needs a name.'),
  v.maxLength(MAX_VERSION_NAME_LENGTH, `A version’s name has at most ${MAX_VERSION_NAME_LENGTH} characters.`),
  v.regex(/^\P{Cc}*$/u, 'A name is one line of text.'),
);

/** The points in a project's history that people have named. */
export class Versions {
  readonly #records: Records<NamedVersion>;

  constructor(
    store: Store,
    private readonly project: string,
    private readonly history: History,
    private readonly announce: () => void,
  ) {
    this.#records = store.records('version');
  }

  /** The newest point first. */
  async list(): Promise<NamedVersion[]> {
    const all = [...(await this.#records.all(this.project)).values()];
    return all.sort((a, b) => b.sequence - a.sequence || a.name.localeCompare(b.name, 'en'));
  }

  /** Without a `sequence`, it names the present. */
  async create(request: Record<string, unknown>, author: Author): Promise<NamedVersion> {
    const name = shaped(NAME, request.name);
    const moment = await this.history.momentAt(shaped(v.optional(SEQUENCE), request.sequence));
    if ((await this.#records.all(this.project)).size >= MAX_VERSIONS)
      throw new Refusal(409, `A project has at most ${MAX_VERSIONS} named versions. Delete one first.`);
    const version = { ...moment, id: randomBytes(6).toString('hex'), name, namedBy: authorOf(author) };
    await this.#records.put(this.project, version.id, version);
    this.announce();
    return version;
  }

  async rename(id: string, typed: unknown): Promise<NamedVersion> {
    const name = shaped(NAME, typed);
    const former = await this.#records.get(this.project, id);
    const version = former && { ...former, name };
    if (!version || !(await this.#records.replace(this.project, id, version))) throw new Refusal(404, GONE);
    this.announce();
    return version;
  }

  /** The point itself stays in the history. */
  async remove(id: string): Promise<void> {
    if (!(await this.#records.remove(this.project, id))) throw new Refusal(404, GONE);
    this.announce();
  }
}
