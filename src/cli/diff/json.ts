import { join } from 'node:path';
import type { Difference, FieldDifference } from '$lib/model/differences';
import type { Effect } from '$lib/project/review/effects';
import type { Chapter, Picture, Review } from '$lib/project/review/review';

function fieldJson({ key, before, after }: FieldDifference): object {
  return { key, before: before ?? null, after: after ?? null };
}

function differenceJson({ change, address: { type, name, panel, nth }, fields, repainted }: Difference): object {
  return {
    change,
    type,
    name,
    panel: panel ?? null,
    nth: nth ?? 1,
    repainted: repainted ?? false,
    fields: fields.map(fieldJson),
  };
}

/** Unlike the formats for people, this gives each mission all of its differences. */
export function reviewAsJson({ subject, chapters, pictures, notes }: Review, out = ''): object {
  const path = (file: string | undefined): string | null => (file === undefined ? null : join(out, file));
  const pictureJson = ({ of, name, rect, shows, before, after }: Picture): object => ({
    of,
    name,
    ...rect,
    shows,
    before: path(before),
    after: path(after),
  });
  const contents = (chapter: Chapter | undefined): object => ({
    differences: chapter?.comparison?.differences.map(differenceJson) ?? [],
    pictures: (chapter && pictures.get(chapter)?.map(pictureJson)) ?? [],
  });
  if (!('against' in subject)) return { ...subject, ...contents(chapters[0]), notes };

  const chapterOf = (effect: Effect): Chapter | undefined => chapters.find(({ effects }) => effects.includes(effect));
  const revisions = subject.effects.map((effect) => ({
    revision: effect.revision.name,
    missions: effect.revision.missions,
    status: effect.status,
    formerName: effect.formerName ?? null,
    parents: effect.parents,
    ownFilesChanged: effect.ownFilesChanged,
    through: effect.through,
    fields: effect.fields.map(fieldJson),
    unreadable: effect.unreadable ?? null,
    like: chapterOf(effect)?.like?.revision ?? null,
    ...contents(chapterOf(effect)),
  }));
  return { against: subject.against, commit: subject.commit, revisions, notes };
}
