import { isError } from '$lib/model/problems';
import { counted } from '$lib/model/words';
import { checkProject } from '$lib/project/check';
import { Command } from 'commander';
import { DIR_HELP, EXIT, formatOption, open, printJson, withExamples, type Format } from './common';
import { asAnnotation, asText, tally } from './report';

function check(dir: string, { format }: { format: Format }): void {
  const project = open(dir);
  const problems = checkProject(project).map(({ problem }) => problem);
  const { size } = project.snapshot.model.revisions;
  if (format === 'json') {
    printJson({ problems });
  } else {
    for (const problem of problems) console.log((format === 'github' ? asAnnotation : asText)(dir, problem));
    console.log(
      size + problems.length > 0 ? `${counted(size, 'revision')}: ${tally(problems)}.` : `${dir} has no panel files.`,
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
