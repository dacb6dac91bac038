import { findMesh } from '$lib/model/cockpit/mesh';
import { Textures } from '$lib/model/textures';
import { counted, listed, printable } from '$lib/model/words';
import type { Project } from '../project';
import { effectsOf, type Effect } from './effects';
import { chaptersOf, type Chapter, type Review } from './review';
import { someOf } from './rows';
import { tallyOf, unaffectedLine } from './sentences';
import { chapterLines, PLAIN } from './text';

export interface CommitMessage {
  readonly subject: string;
  readonly body: string;
}

const SUBJECT_LENGTH = 72;
const MAX_LINE_LENGTH = 200;
const MAX_CHAPTER_LINES = 24;

function clipped(line: string): string {
  const characters = [...line];
  return characters.length > MAX_LINE_LENGTH ? `${characters.slice(0, MAX_LINE_LENGTH - 1).join('')}…` : line;
}

function subjectFor(effects: readonly Effect[]): string {
  const names = effects.filter(({ status }) => status !== 'unaffected').map(({ revision }) => printable(revision.name));
  if (names.length === 0) return 'Update the panel files';
  const named = `Update the panels of ${listed(names)}`;
  return named.length <= SUBJECT_LENGTH ? named : `Update the panels of ${counted(names.length, 'mission')}`;
}

function paragraphOf(chapter: Chapter): string[] {
  const lines = chapterLines(chapter).map((line, at) => (at < chapter.effects.length ? `* ${line}` : line));
  // Under a list of missions, what they share would read as the last one's alone.
  const { length } = chapter.effects;
  if (length > 1 && lines.length > length) lines.splice(length, 0, 'In each of these:');
  const shown = chapter.effects.length + MAX_CHAPTER_LINES;
  return lines.length > shown + 1 ? [...lines.slice(0, shown), `  and ${lines.length - shown} more lines`] : lines;
}

/**
 * Says what has changed for each mission. No line of the body begins with a user's text, which git or a forge could
 * take for a trailer, a header or the start of a patch.
 */
export function commitMessage(
  before: Project,
  after: Project,
  subject = '',
  notes: readonly string[] = [],
): CommitMessage {
  // A texture that git had ignored until now has not been repainted.
  const added = after.textures.all.filter(({ name }) => !before.textures.find(name));
  const { effects, unused } = effectsOf(
    { ...before, textures: new Textures([...before.textures.all, ...added]) },
    after,
  );
  const review: Review = {
    subject: { against: '', commit: '', effects },
    chapters: chaptersOf(effects),
    pictures: new Map(),
    notes: [],
  };
  const names = added.map(({ name }) => name);
  const meshes = after.meshes.all
    .filter(({ name, version }) => findMesh(before.meshes.all, name)?.version !== version)
    .map(({ name }) => name);
  const paragraphs = [
    [tallyOf(review)],
    ...review.chapters.map(paragraphOf),
    [
      ...unaffectedLine(review, PLAIN),
      ...(unused.length > 0 ? [`Changed, but extended by no mission: ${someOf(unused, PLAIN)}.`] : []),
      ...(names.length > 0 ? [`Adds ${counted(names.length, 'texture')}: ${someOf(names, PLAIN)}.`] : []),
      ...(meshes.length > 0
        ? [`New or changed ${meshes.length > 1 ? 'meshes' : 'mesh'}: ${someOf(meshes, PLAIN)}.`]
        : []),
      ...notes.map((note) => `Note that ${printable(note)}`),
    ],
  ];
  return {
    subject: clipped(subject.replace(/[\p{Cc}\s]+/gu, ' ').trim() || subjectFor(effects)),
    body: paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.map(clipped).join('\n'))
      .join('\n\n'),
  };
}
