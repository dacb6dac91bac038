import { resolve } from 'node:path';
import { realPath } from '$lib/disk/folder';
import { findIgnoredTextures, markIgnored } from '$lib/disk/ignored';
import { isError } from '$lib/model/problems';
import { counted } from '$lib/model/words';
import { surveyProject } from '$lib/project/check';
import { Command } from 'commander';
import { DIR_HELP, EXIT, formatOption, open, printJson, withExamples, type Format } from './common';
import { asAnnotation, asText, tally } from './report';

async function check(dir: string, { format }: { format: Format }): Promise<void> {
  const project = open(dir);
  const ignored = await findIgnoredTextures(realPath(resolve(dir)), project);
  const { found, accepted } = surveyProject({ ...project, textures: markIgnored(project.textures, ignored) });
  const problems = found.map(({ problem }) => problem);
  const rest = accepted.length > 0 ? `, ${accepted.length} accepted` : '';
  const { size } = project.snapshot.model.revisions;
  if (format === 'json') {
    printJson({ problems, ...(accepted.length > 0 && { accepted }) });
  } else {
    for (const problem of problems) console.log((format === 'github' ? asAnnotation : asText)(dir, problem));
    console.log(
      size + problems.length > 0
        ? `${counted(size, 'revision')}: ${tally(problems)}${rest}.`
        : `${dir} has no panel files.`,
    );
  }
  process.exitCode = problems.some(isError) ? EXIT.problems : EXIT.fine;
}

export const checkCommand = withExamples(
  new Command('check')
    .description('Report the problems of every revision.')
    .argument('<dir>', DIR_HELP)
    .addOption(formatOption('text', 'json', 'github'))
    .action(check),
  'check C:\\Orbiter',
  'check . --format github',
);
