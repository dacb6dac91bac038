import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '$lib/disk/folder';
import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import { rectOf } from '$lib/model/placement';
import { didYouMean } from '$lib/model/problems';
import { ProjectError } from '$lib/project/folder';
import { guideMarks } from '$lib/render/guide';
import { Command } from 'commander';
import {
  DIR_HELP,
  findReadableRevision,
  formatOption,
  open,
  printJson,
  UsageError,
  withExamples,
  type Format,
} from './common';
import { printable } from './report';

interface Options {
  readonly revision: string;
  readonly panel: string;
  readonly out: string;
  readonly guide?: boolean;
  readonly format: Format;
}

async function render(dir: string, options: Options): Promise<void> {
  if (!/\.png$/i.test(options.out)) throw new UsageError('--out is a PNG file, so its name must end in .png.');
  const project = open(dir);
  const revision = findReadableRevision(project, options.revision);
  const view = project.snapshot.model.resolve(revision.id);
  const panel = view.entity(view.find('panel', options.panel) ?? '');
  if (!panel) {
    const names = view.all('panel').map(({ name }) => name);
    throw new UsageError(
      `${revision.name} has no panel "${options.panel}". ${didYouMean(options.panel, names)}It has ${names.join(', ') || 'none'}.`,
    );
  }
  const { width, height } = rectOf(panel, project.textures);
  if (Math.max(width, height) > MAX_PANEL_SIDE_PX)
    throw new ProjectError(`${panel.name} is ${width}x${height}, and a side can be at most ${MAX_PANEL_SIDE_PX} px.`);

  // The canvas is a native module, which the other commands should not have to load.
  const { picturePanel } = await import('./picture');
  const { png, undrawn } = await picturePanel(
    project,
    view,
    panel,
    options.guide ? guideMarks(project.snapshot.model, revision.id, panel.id, project.textures) : [],
  );
  attempt('write', options.out, () => {
    mkdirSync(dirname(options.out), { recursive: true });
    writeFileSync(options.out, png);
  });
  for (const reason of undrawn) console.error(`Warning: ${printable(reason)}`);
  if (options.format === 'json') printJson({ out: options.out, width, height });
  else console.log(`Wrote ${options.out} (${width}x${height})`);
}

export const renderCommand = withExamples(
  new Command('render')
    .description('Draw a panel at 1:1 as a PNG, with every control in its default state.')
    .argument('<dir>', DIR_HELP)
    .requiredOption('--revision <id>', 'the revision, such as LM/LM5')
    .requiredOption('--panel <name>', 'the panel to draw')
    .requiredOption('--out <file>', 'the PNG file to write')
    .option('--guide', 'outline and name what the revision adds, moves and removes, for whoever repaints the artwork')
    .addOption(formatOption('text', 'json'))
    .action(render),
  'render . --revision LM/LM5 --panel LeftPanel --out left.png',
  'render . --revision LM/LM10 --panel LeftPanel --guide --out guide.png',
);
