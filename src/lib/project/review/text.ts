import { printable } from '$lib/model/words';
import type { Chapter, Review } from './review';
import { sectionsOf, type Style } from './rows';
import { effectLine, leadOf, tallyOf, titleOf, unaffectedLine } from './sentences';

export const PLAIN: Style = { quote: printable, arrow: '->' };

export function chapterLines(chapter: Chapter): string[] {
  const { effects, comparison, told } = chapter;
  const sections = comparison ? sectionsOf(told, comparison.after, PLAIN) : [];
  const width = sections.flatMap(({ rows }) => rows).reduce((widest, { verb }) => Math.max(widest, verb.length), 0);
  const body = sections.flatMap(({ title, rows }) => [
    title,
    ...rows.map(({ verb, subject, details }) => `  ${verb.padEnd(width)}  ${subject}${details && `: ${details}`}`),
  ]);
  const indent = effects.length > 0 ? '  ' : '';
  return [
    ...effects.map((effect) => effectLine(effect, PLAIN)),
    ...[...leadOf(chapter, PLAIN), ...body].map((line) => indent + line),
  ];
}

export function reviewAsText(review: Review): string {
  return [
    [`${titleOf(review, PLAIN)}. ${tallyOf(review)}`],
    ...review.chapters.map(chapterLines),
    unaffectedLine(review, PLAIN),
    review.notes.map((note) => `Note: ${printable(note)}`),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
