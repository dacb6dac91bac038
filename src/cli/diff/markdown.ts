import { counted } from '$lib/model/words';
import { printable } from '../report';
import type { Chapter, Picture, Review } from '$lib/project/review/review';
import { sectionsOf, someOf, type Section, type Style } from '$lib/project/review/rows';
import { effectLine, leadOf, tallyOf, titleOf, unaffectedLine } from '$lib/project/review/sentences';

/** GitHub drops a job summary of more than 1 MiB whole. This leaves room for what a workflow adds. */
const MAX_SUMMARY_BYTES = 1_000_000;
const MAX_SUMMARY_ROWS = 50;

/** In a code span nothing is markup, a link or a mention. None is put in a table, where a `|` would still count. */
function codeSpan(text: string): string {
  const safe = printable(text);
  const longest = (safe.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, space] = ['`'.repeat(longest + 1), /^$|^[` ]|[` ]$/.test(safe) ? ' ' : ''];
  return fence + space + safe + space + fence;
}

const STYLE: Style = { quote: codeSpan, arrow: '→' };

function pictureBlocks({ of, rect, shows, before, after }: Picture, folder: string): string[] {
  const image = (side: string, file: string | undefined): string =>
    file === undefined ? `No such ${of}` : `![${side}](${folder}${file})`;
  const place = `${rect.width}×${rect.height} px from (${rect.x}, ${rect.y})`;
  return [
    `${someOf(shows, STYLE) || `The ${of}`}, in ${place}:`,
    `| Before | After |\n| --- | --- |\n| ${image('Before', before)} | ${image('After', after)} |`,
  ];
}

function rowBlock({ rows }: Section, maxRows: number): string {
  const lines = rows
    .slice(0, maxRows)
    .map(({ verb, subject, details }) => `- **${verb}** ${subject}${details && `: ${details}`}`);
  if (rows.length > maxRows) lines.push(`- and ${rows.length - maxRows} more, which the full report lists`);
  return lines.join('\n');
}

function chapterBlocks(chapter: Chapter, pictures: readonly Picture[], folder: string, maxRows: number): string[] {
  const { effects, comparison, told } = chapter;
  const names = effects.map(({ revision }) => revision.name);
  const bodies = new Map<string, string[]>();
  for (const section of comparison ? sectionsOf(told, comparison.after, STYLE) : [])
    bodies.set(section.title, [rowBlock(section, maxRows)]);
  // A changed control, or an object that has left, shows on a panel that has no rows.
  for (const picture of pictures) {
    const title = `${picture.of === 'panel' ? 'Panel' : 'Texture'} ${codeSpan(picture.name)}`;
    bodies.set(title, [...(bodies.get(title) ?? []), ...pictureBlocks(picture, folder)]);
  }
  return [
    ...(names.length > 0 ? [`## ${someOf(names, STYLE)}`] : []),
    effects.map((effect) => `- ${effectLine(effect, STYLE)}`).join('\n'),
    ...(names.length > 1 && pictures.length > 0 ? [`The pictures are of ${codeSpan(names[0] ?? '')}.`] : []),
    ...leadOf(chapter, STYLE),
    ...[...bodies].flatMap(([title, blocks]) => [`${names.length > 0 ? '###' : '##'} ${title}`, ...blocks]),
  ];
}

function blocksOf(review: Review, folder: string, maxRows: number): string[] {
  const hasPictures = [...review.pictures.values()].some(({ length }) => length > 0);
  const legend = 'Green is added, amber changed and red removed. A dashed outline is where it is on the other side.';
  return [
    `# ${titleOf(review, STYLE)}`,
    tallyOf(review),
    ...unaffectedLine(review, STYLE),
    ...review.notes.map((note) => `Note: ${codeSpan(note)}`),
    ...(hasPictures ? [legend] : []),
    ...review.chapters.flatMap((chapter) =>
      chapterBlocks(chapter, review.pictures.get(chapter) ?? [], folder, maxRows),
    ),
  ].filter((block) => block !== '');
}

/** Everything, for a file beside the pictures. */
export function fullReport(review: Review): string {
  return blocksOf(review, '', Infinity).join('\n\n');
}

/** What fits a job summary. `folder` is the way to the pictures, with forward slashes. */
export function summary(review: Review, folder = ''): string {
  const link = folder
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29')))
    .join('/');
  const lines = blocksOf(review, link && `${link}/`, MAX_SUMMARY_ROWS)
    .join('\n\n')
    .split('\n');
  let bytes = 0;
  const kept = lines.filter((line) => (bytes += Buffer.byteLength(line) + 1) <= MAX_SUMMARY_BYTES);
  const rest = lines.length - kept.length;
  return (
    kept.join('\n') + (rest > 0 ? `\n\nThis is cut short by ${counted(rest, 'line')}, which the full report has.` : '')
  );
}
