import type { Entry, Table } from '$lib/formats/toml/document';
import { sectionOf } from '$lib/formats/toml/sections';
import { print, printValue } from '$lib/formats/toml/syntax';
import type { Excerpt } from '$lib/formats/toml/excerpt';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import { load } from './load';
import type { Project } from './project';
import type { FileProblem, Snapshot } from './snapshot';
import { Source } from './sources';
import { writeSources } from './write-sources';

/** The source files as export would write them, read again. Unlike export, it does not stop at the model's errors. */
export function filesAsExported(project: Project, model: Model): Snapshot | FileProblem {
  const { texts, obstacles } = writeSources(project, model);
  if (obstacles[0]) return obstacles[0];
  if (texts.size === 0) return project.snapshot;
  const sources = new Map(project.snapshot.sources);
  for (const [path, text] of texts) {
    if (text === undefined) sources.delete(path);
    else sources.set(path, Source.of(path, text));
  }
  return load(sources, project.settings, model.catalog, [model]);
}

/** The text of a table and its sub-tables. Arrays of tables below it are other entities. */
function piecesOf(entry: Entry): string[] {
  if (entry.written) {
    const { keyText, equals, value, trail } = entry.written.pair;
    return [keyText + equals + printValue(value, '\n') + trail];
  }
  if (entry.type !== 'table') return [];
  if (entry.holder?.type === 'inline') return [printValue(entry.holder, '\n')];
  const section = sectionOf(entry);
  if (!section) return [...entry.entries.values()].flatMap(piecesOf);
  const below = (table: Table): string[] =>
    [...table.entries.values()].flatMap((child) =>
      child.type !== 'table' ? [] : sectionOf(child) ? piecesOf(child) : below(child),
    );
  const own = print({ hasBom: false, endsInNewline: true, eol: '\n', sections: [{ ...section, gap: '' }], end: '' });
  return [own, ...below(entry)];
}

/** What a revision's own files say about the entities, in the order of the files. */
export function excerptsOf(snapshot: Snapshot, revision: Id, ids: readonly Id[]): Excerpt[] {
  const places = ids.flatMap((entity) => snapshot.placesOf(revision, entity).map((place) => ({ entity, place })));
  const files = [...new Set(places.map(({ place }) => place.file))];
  return places
    .map(({ entity, place }): Excerpt => {
      const entry = snapshot.trace(place).at(-1);
      const text = (entry ? piecesOf(entry) : []).join('').replaceAll('\r\n', '\n').trimEnd();
      return { entity, file: place.file, line: snapshot.locate(place).line, text };
    })
    .sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line);
}
