// Beside a root with derived revisions, export writes which file each mission flies. The C++ reader looks it up there.
import { valueOf } from '$lib/formats/toml/leaves';
import { spellText } from '$lib/formats/toml/spelling';
import { error } from '$lib/model/checks/context';
import type { Id } from '$lib/model/ids';
import { flownFrom, namersByMission } from '$lib/model/missions';
import { ROOT_ENDING, rootOf, type Revision } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { asTexts, type Value } from '$lib/model/value';
import { listed } from '$lib/model/words';
import { findSource } from './discover';
import { FORMAT } from './format-version';
import { generatedHeading } from './generated';
import { topOf, type FileProblem, type Snapshot } from './snapshot';
import type { Source } from './sources';

export const INDEX_ENDING = '.missions.toml';

export function indexPathOf(root: Revision): string {
  return root.name + INDEX_ENDING;
}

function lastBuildOf({ sources }: Snapshot, { name, file }: Revision): Source | undefined {
  const source = findSource(sources, name + ROOT_ENDING);
  return source?.generatedFrom === file ? source : undefined;
}

function missionsWrittenIn(source: Source | undefined): Value | undefined {
  const entry = source?.document?.root.entries.get('missions');
  return entry && valueOf(entry);
}

/** A slip in a revision's file keeps its last build, and so must not take its missions away. */
function missionsOf(snapshot: Snapshot, revision: Revision): readonly string[] {
  const source = snapshot.sources.get(revision.file);
  const written = missionsWrittenIn(source) ?? [];
  const isLegible = source?.document && Array.isArray(written) && asTexts(written).length === written.length;
  return isLegible ? revision.missions : asTexts(missionsWrittenIn(lastBuildOf(snapshot, revision)));
}

/**
 * Those that a slip in `extends` has cut off from any root, and whose last builds this root's index names. Without
 * them the index could go, and their missions would fly the root without a word.
 */
function straysOf(snapshot: Snapshot, root: Revision): Revision[] {
  const { revisions } = snapshot.model;
  // As text, because the index may hold conflict markers.
  const index = findSource(snapshot.sources, indexPathOf(root))?.text ?? '';
  return [...revisions.values()].filter((revision) => {
    const build = revision.abstract || rootOf(revisions, revision.id) ? undefined : lastBuildOf(snapshot, revision);
    return build && index.includes(` = ${spellText(build.path)}`);
  });
}

/** What the index would be made of. It is empty where there is nothing to choose. */
function missionsToIndex(snapshot: Snapshot, root: Revision, among?: readonly Revision[]): Map<string, Revision[]> {
  const flown = [...flownFrom(snapshot.model.revisions, root), ...straysOf(snapshot, root)].filter(
    ({ id }) => !among || among.some((other) => other.id === id),
  );
  const hasChoice = flown.some(({ isRoot }) => !isRoot);
  return namersByMission(hasChoice ? flown : [], (revision) => missionsOf(snapshot, revision));
}

/** Why a root's index cannot be written, if it needs one and something else has its name. */
export function indexClash(snapshot: Snapshot, root: Revision): FileProblem | undefined {
  const path = indexPathOf(root);
  const present = findSource(snapshot.sources, path);
  const isBuiltThere = ({ name, abstract }: Revision): boolean =>
    !abstract && foldPath(name + ROOT_ENDING) === foldPath(path);
  const isTaken = (present && !present.generatedFrom) || [...snapshot.model.revisions.values()].some(isBuiltThere);
  if (!isTaken || missionsToIndex(snapshot, root).size === 0) return undefined;
  const message = `The index of the missions of ${root.name} would be written over ${present?.path ?? path}, which export did not generate for it.`;
  return {
    ...error('output-clash', message, 'Rename or remove that file, or its revision.'),
    ...snapshot.locate(topOf(root.file)),
    origin: root.id,
  };
}

interface Scope {
  /** The revisions whose builds are about to join the snapshot's files. */
  readonly fresh?: (revision: Id) => boolean;
  /** For a copy of the project that has only these. */
  readonly among?: readonly Revision[];
}

/** The text of a root's index, unless it needs none or cannot have one. */
export function missionIndex(snapshot: Snapshot, root: Revision, { fresh, among }: Scope = {}): string | undefined {
  const missions = missionsToIndex(snapshot, root, among);
  if (missions.size === 0 || indexClash(snapshot, root)) return undefined;

  const lineFor = ([mission, namers]: [string, Revision[]]): string => {
    const leftOut = `# ${spellText(mission)} is left out, because`;
    const names = listed(namers.map(({ name }) => spellText(name)));
    const [revision, rival] = namers;
    // Flying the wrong cockpit without a word would be worse than not finding one.
    if (!revision || rival) return `${leftOut} ${names} each name it.`;
    const build = lastBuildOf(snapshot, revision);
    if (!revision.isRoot && !build && !fresh?.(revision.id)) return `${leftOut} ${names} is not built.`;
    const file = revision.isRoot ? revision.file : (build?.path ?? revision.name + ROOT_ENDING);
    return `${spellText(mission)} = ${spellText(file)}`;
  };
  // By code unit, so that no locale changes the order.
  const lines = [...missions].sort(([a], [b]) => (a < b ? -1 : 1)).map(lineFor);
  const heading = generatedHeading(indexPathOf(root), root.file);
  const eol = snapshot.sources.get(root.file)?.document?.syntax.eol ?? '\n';
  return [heading, `format = ${FORMAT}`, '', '[missions]', ...lines, ''].join(eol);
}
