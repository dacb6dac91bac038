import { printable } from '../report';
import type { Chapter, Review } from './review';
import { sectionsOf, type Style } from './rows';
import { effectLine, leadOf, tallyOf, titleOf, unaffectedLine } from './sentences';

const STYLE: Style = { quote: printable, arrow: '->' };

function chapterLines(chapter: Chapter): string[] {
  const { effects, comparison, told } = chapter;
  const sections = comparison ? sectionsOf(told, comparison.after, STYLE) : [];
  const width = sections.flatMap(({ rows }) => rows).reduce((widest, { verb }) => Math.max(widest, verb.length), 0);
  const body = sections.flatMap(({ title, rows }) => [
    title,
    ...rows.map(({ verb, subject, details }) => `  ${verb.padEnd(width)}  ${subject}${details && `: ${details}`}`),
  ]);
  const indent = effects.length > 0 ? '  ' : '';
  return [
    ...effects.map((effect) => effectLine(effect, STYLE)),
    ...[...leadOf(chapter, STYLE), ...body].map((line) => indent + line),
  ];
}

export function reviewAsText(review: Review): string {
  return [
    [`${titleOf(review, STYLE)}. ${tallyOf(review)}`],
    ...review.chapters.map(chapterLines),
    unaffectedLine(review, STYLE),
    review.notes.map((note) => `Note: ${printable(note)}`),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
