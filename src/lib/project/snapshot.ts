import { trace, type Entry, type Path, type Table } from '$lib/formats/toml/document';
import type { Id } from '$lib/model/ids';
import { obtain } from '$lib/model/maps';
import type { Matcher } from '$lib/model/matcher';
import type { Model } from '$lib/model/model';
import type { Diagnosis, Location } from '$lib/model/problems';
import type { Source, Sources } from './sources';

/** The table that an entity, or an entry about it, is written in. */
export interface Place {
  readonly file: string;
  readonly path: Path;
}

/** A problem with the shape of a file, which the model cannot hold. Its `file` is below the panel root. */
export interface FileProblem extends Diagnosis, Location {
  /** The revision that reads the file. The problem reaches its descendants too. */
  readonly origin?: Id;
}

/** The files at one moment, and the model that they make. */
export class Snapshot {
  constructor(
    readonly sources: Sources,
    readonly model: Model,
    readonly problems: FileProblem[] = [],
    private readonly places = new Map<Id, Map<Id, Place[]>>(),
  ) {}

  /** For when only generated files have changed, which the model does not come from. */
  withSources(sources: Sources): Snapshot {
    return new Snapshot(sources, this.model, this.problems, this.places);
  }

  /** As it would be if some files had other names. */
  withMoves(moves: ReadonlyMap<string, string>): Snapshot {
    if (moves.size === 0) return this;
    const moved = (file: string): string => moves.get(file) ?? file;
    const staying = [...this.sources].filter(([path]) => !moves.has(path));
    const arriving = [...this.sources]
      .filter(([path]) => moves.has(path))
      .map(([path, source]) => source.at(moved(path)));
    const places = [...this.places].map(([revision, byEntity]): [Id, Map<Id, Place[]>] => [
      revision,
      new Map([...byEntity].map(([id, list]) => [id, list.map(({ file, path }) => ({ file: moved(file), path }))])),
    ]);
    const sources = new Map([...staying, ...arriving.map((source): [string, Source] => [source.path, source])]);
    return new Snapshot(sources, this.model, this.problems, new Map(places));
  }

  /** Several, where a derived revision has several entries about one entity. */
  placesOf(revision: Id, entity: Id): readonly Place[] {
    return this.places.get(revision)?.get(entity) ?? [];
  }

  /** Where a root has an entity. It belongs to the snapshot, and is never edited. */
  tableOf(root: Id, entity: Id): Table | undefined {
    const [place] = this.placesOf(root, entity);
    const table = place && this.trace(place).at(-1);
    return table?.type === 'table' ? table : undefined;
  }

  addPlace(revision: Id, entity: Id, place: Place): void {
    const ofRevision = obtain(this.places, revision, () => new Map<Id, Place[]>());
    ofRevision.set(entity, ofRevision.get(entity)?.concat(place) ?? [place]);
  }

  /** The entries along a place's path and then along `below`, as far as they exist. */
  trace({ file, path }: Place, below: Path = []): Entry[] {
    const root = this.sources.get(file)?.document?.root;
    return root ? trace(root, [...path, ...below]) : [];
  }

  /** The nearest that the file gets to `below`. */
  locate(place: Place, below: Path = []): Location {
    return { file: place.file, ...(this.trace(place, below).at(-1)?.at ?? { line: 1, column: 1 }) };
  }

  report(origin: Id | undefined, place: Place, below: Path, diagnosis: Diagnosis): void {
    this.problems.push({ ...diagnosis, ...this.locate(place, below), origin });
  }
}

export interface Loading {
  readonly snapshot: Snapshot;
  readonly matcher: Matcher;
  /** Whether the simulator's own demands apply. */
  readonly forSimulator: boolean;
}

export function topOf(file: string): Place {
  return { file, path: [] };
}
