import { PROBLEM_CODES } from '$lib/model/problems';
import { code, markdownTable } from './markdown';

export function problemsPage(): string[] {
  return [
    '# Problems',
    '`panelwright check DIR` reports each problem with a severity, a code, a file, a line, a column and a remedy. ' +
      'Whatever makes the simulator drop, misread or crash on something is an error, and a doubt is a warning, so some ' +
      'codes occur as both. A revision with errors still opens, but export does not build it.',
    'Codes are stable, so scripts can rely on them. The wording of messages can change.',
    markdownTable(
      ['Code', 'Meaning'],
      Object.entries(PROBLEM_CODES).map(([name, meaning]) => [code(name), meaning]),
    ),
  ];
}
