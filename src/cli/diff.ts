import { join, relative, sep } from 'node:path';
import { GitFolder } from '$lib/disk/git-folder';
import { counted } from '$lib/model/words';
import { ProjectError } from '$lib/project/folder';
import { Command } from 'commander';
import { DIR_HELP, findRevision, formatOption, open, printJson, UsageError, withExamples, type Format } from './common';
import { compare, sideOf, whyUnreadable } from '$lib/project/review/comparison';
import { openEarlier } from './diff/earlier';
import { effectsOf } from '$lib/project/review/effects';
import { reviewAsJson } from './diff/json';
import { fullReport, summary } from './diff/markdown';
import { REPORT_FILE, writeReport } from './diff/out-folder';
import { chaptersOf, type Review } from '$lib/project/review/review';
import { reviewAsText } from '$lib/project/review/text';

interface Options {
  readonly against?: string;
  readonly out?: string;
  readonly format: Format;
}

function reviewRevisions(dir: string, a: string, b: string): Review {
  const project = open(dir);
  const [before, after] = [findRevision(project, a), findRevision(project, b)];
  const reason = whyUnreadable(project, before) ?? whyUnreadable(project, after);
  if (reason) throw new ProjectError(reason);
  const comparison = compare(sideOf(project, before), sideOf(project, after));
  return {
    subject: { before: before.name, after: after.name },
    chapters: [{ effects: [], comparison, told: comparison.differences }],
    pictures: new Map(),
    notes: [],
  };
}

function reviewAgainst(dir: string, against: string): Review {
  const now = open(dir);
  const folder = new GitFolder(dir, against);
  const { project, uncompared } = openEarlier(folder, against, now);
  const { effects, unused } = effectsOf(project, now);
  return {
    subject: { against, commit: folder.commit, effects },
    chapters: chaptersOf(effects),
    pictures: new Map(),
    notes: [
      ...unused.map((name) => `The shared revision ${name} has changed, but no mission extends it.`),
      ...uncompared.map((name) => `The texture "${name}" has changed in Git LFS, and is not compared.`),
    ],
  };
}

function reviewOf(dir: string, a: string | undefined, b: string | undefined, against: string | undefined): Review {
  if (against && a === undefined) return reviewAgainst(dir, against);
  if (against === undefined && a !== undefined && b !== undefined) return reviewRevisions(dir, a, b);
  throw new UsageError('Give either two revisions, or --against and a branch, tag or commit.');
}

async function illustrate(review: Review, out: string): Promise<Review> {
  // The canvas is a native module, which a diff without pictures should not have to load.
  const { drawPictures } = await import('./diff/pictures');
  const { pictures, files, notes } = await drawPictures(review.chapters);
  const illustrated = { ...review, pictures, notes: [...review.notes, ...notes] };
  writeReport(out, fullReport(illustrated), files);
  return illustrated;
}

async function diff(dir: string, a: string | undefined, b: string | undefined, options: Options): Promise<void> {
  const { against, out, format } = options;
  if (out === '') throw new UsageError('--out needs the name of a folder.');
  const plain = reviewOf(dir, a, b, against);
  const review = out ? await illustrate(plain, out) : plain;
  if (format === 'json') return printJson(reviewAsJson(review, out));
  if (format === 'markdown') return console.log(summary(review, out && relative('.', out).replaceAll(sep, '/')));
  console.log(reviewAsText(review));
  const places = [...review.pictures.values()].flat().length;
  if (out) console.log(`\nWrote ${join(out, REPORT_FILE)}, with pictures of ${counted(places, 'place')}.`);
}

export const diffCommand = withExamples(
  new Command('diff')
    .description('Show what differs between two revisions, or what has changed for each mission since a commit.')
    .argument('<dir>', DIR_HELP)
    .argument('[a]', 'the revision before, such as LM/LM5')
    .argument('[b]', 'the revision after')
    .option('--against <ref>', 'compare the files on disk with this git branch, tag or commit')
    .option('--out <folder>', `also write before and after pictures there, and ${REPORT_FILE}, which shows them`)
    .addOption(formatOption('text', 'json', 'markdown'))
    .action(diff),
  'diff . LM/LM5 LM/LM10',
  'diff . --against HEAD',
  'diff . --against origin/main --out review',
);
