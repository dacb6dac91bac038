import { filesOf } from '$lib/project/load';
import { resolvedJson } from '$lib/project/resolved';
import { Command } from 'commander';
import { DIR_HELP, findReadableRevision, formatOption, open, printJson, withExamples } from './common';

function resolve(dir: string, options: { revision: string }): void {
  const project = open(dir);
  const { id, lineage } = findReadableRevision(project, options.revision);
  const { model, sources } = project.snapshot;
  for (const file of lineage.flatMap((revision) => filesOf(model, revision))) {
    if (sources.get(file)?.fault) console.error(`${file} cannot be read, so what it holds is left out.`);
  }
  printJson(resolvedJson(model.resolve(id), project.textures));
}

export const resolveCommand = withExamples(
  new Command('resolve')
    .description('Print one revision in full as JSON, with all that it inherits.')
    .argument('<dir>', DIR_HELP)
    .requiredOption('--revision <id>', 'the revision, such as LM/LM5')
    .addOption(formatOption('json'))
    .action(resolve),
  'resolve . --revision LM/LM10',
);
