import { checkProject } from '$lib/project/check';
import { expect } from 'vitest';
import { openInMemory } from '../support/memory-project';

export type Files = Record<string, string | Uint8Array>;

/** Stands in a fixture exactly where a problem must be reported. */
export const MARK = '‸';

/** A sound panel with `lines` added. A line takes the place of the one with its key, and `-key` only removes that. */
export function panel(name: string, ...lines: string[]): string {
  const usual = [`name = "${name}"`, 'width = 256', 'height = 128', 'texture = "back.dds"'];
  return table('[[panels]]', [...usual, 'camera_direction = "forward"'], lines);
}

export function object(name: string, ...lines: string[]): string {
  return table(
    '[[panels.objects]]',
    [`name = "${name}"`, 'pos2d.x = 8', 'pos2d.y = 8', 'texture = "switch.dds"'],
    lines,
  );
}

export function area(name: string, ...lines: string[]): string {
  return table(
    '[[panels.areas]]',
    [`name = "${name}"`, 'pos2d.x = 8', 'pos2d.y = 8', 'width = 9', 'height = 9'],
    lines,
  );
}

function table(header: string, usual: string[], lines: string[]): string {
  const keys = lines.map((line) => /[\w.]+/.exec(line)?.[0]);
  const kept = usual.filter((line) => !keys.includes(line.split(' ')[0]));
  return [header, ...kept, ...lines.filter((line) => !line.startsWith('-')), ''].join('\n');
}

export function unmarked(files: Files): Files {
  const strip = (content: Files[string]) => (typeof content === 'string' ? content.replaceAll(MARK, '') : content);
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, strip(content)]));
}

function marksIn(files: Files): string[] {
  return Object.keys(files)
    .sort((a, b) => a.localeCompare(b, 'en'))
    .flatMap((file) => {
      const content = files[file];
      const lines = typeof content === 'string' ? content.split('\n') : [];
      return lines.flatMap((line, index) =>
        [...line.matchAll(new RegExp(MARK, 'g'))].map(
          (mark, before) => `${file}:${index + 1}:${mark.index - before + 1}`,
        ),
      );
    });
}

export function problemsOf(files: Files) {
  return checkProject(openInMemory(unmarked(files)).project).map(({ problem }) => problem);
}

/**
 * Demands exactly these problems, one for each mark in order. Each is written as "severity code", and then after a
 * colon some words of its message or remedy.
 */
export function expectProblems(files: Files, expected: readonly string[]): void {
  const problems = problemsOf(files);
  const marks = marksIn(files);
  expect(marks).toHaveLength(expected.length);
  expect(
    problems.map(({ file, line, column, severity, code }) => `${file}:${line}:${column} ${severity} ${code}`),
  ).toEqual(expected.map((text, index) => `${marks[index]} ${text.split(':')[0]}`));
  for (const [index, { message, remedy }] of problems.entries()) {
    expect(remedy).toMatch(/^[A-Za-z].+[.?]$/s);
    expect(`${message} ${remedy}`).toContain(expected[index]?.replace(/^[^:]*(: |$)/, ''));
  }
}
