import { groupBy } from '$lib/model/maps';
import { printable } from '../report';
import { figuresOf, type Result } from './results';

function escaped(value: string | number): string {
  // XML has no way at all to write most control characters, or these two.
  return printable(String(value))
    .replace(/[\uFFFE\uFFFF]/g, '\uFFFD')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(value)}"`)
    .join('');
}

function counts(results: readonly Result[]): Record<string, number> {
  const count = (status: Result['status']): number => results.filter((result) => result.status === status).length;
  return { tests: results.length, failures: count('failed'), errors: count('error') };
}

function testCase(result: Result): string {
  const { file, name, revision, status, seconds, failure } = result;
  const own = { classname: file, name: revision ? `${name} (${revision})` : name, file };
  const figures = figuresOf(result);
  const inside = figures ? [`<system-out>${escaped(figures)}</system-out>`] : [];
  if (failure) {
    const [tag, { line, message }] = [status === 'error' ? 'error' : 'failure', failure];
    const detail = `${file}:${line}${status === 'failed' ? ` at ${seconds.toFixed(2)} s` : ''}: ${message}`;
    inside.unshift(`<${tag}${attributes({ message })}>${escaped(detail)}</${tag}>`);
  }
  const start = `    <testcase${attributes(failure ? { ...own, line: failure.line } : own)}`;
  return inside.length === 0 ? `${start}/>` : `${start}>\n      ${inside.join('\n      ')}\n    </testcase>`;
}

/** One suite for each file. There are no times, so that the same results give the same report. */
export function junitOf(results: readonly Result[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'panelwright', ...counts(results) })}>`,
    ...[...groupBy(results, ({ file }) => file)].flatMap(([name, own]) => [
      `  <testsuite${attributes({ name, ...counts(own) })}>`,
      ...own.map(testCase),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
