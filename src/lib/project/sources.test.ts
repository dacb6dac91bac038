import { catalog } from '$lib/catalog';
import { expect, test } from 'vitest';
import { openInMemory } from '../../../tests/support/memory-project';
import { checkFiles } from './check';
import { openProject, type Project } from './project';

const panel = (name: string) => `[[panels]]\nname = "${name}"\ncolor = "#000000"\nwidth = 100\nheight = 1234\n`;
const FILES = {
  'panelwright.toml': 'target = "standalone"\n',
  'Base.toml': `include = ["parts/side.toml"]\n${panel('Main')}`,
  'parts/side.toml': panel('Left') + panel('Right'),
  'One.rev.toml': 'extends = "Base"\n',
};

/** Reads the folder again as the server does, after each change. */
function watched() {
  const { folder, project } = openInMemory(FILES);
  let last: Project = project;
  return (files: Record<string, string | undefined>) => {
    folder.write(
      new Map(Object.entries(files).map(([path, text]) => [path, text === undefined ? text : Buffer.from(text)])),
    );
    last = openProject(folder, catalog, { sources: last.snapshot.sources, models: [last.snapshot.model] });
    const { model } = last.snapshot;
    return {
      panels: Object.fromEntries(
        [...model.revisions.values()].map(({ id, name }) => [name, model.resolve(id).all('panel').length]),
      ),
      problems: checkFiles(last).map(({ problem }) => `${problem.file}:${problem.line} ${problem.code}`),
    };
  };
}

const WHOLE = { Base: 3, One: 3 };

test('a file that breaks off within a line is held back, though it is valid', () => {
  const change = watched();
  const cut = panel('Left').slice(0, -3);
  const held = { panels: WHOLE, problems: ['parts/side.toml:5 unreadable-file'] };
  expect([change({ 'parts/side.toml': cut }), change({})]).toEqual([held, held]);
  expect(change({ 'parts/side.toml': `${cut}\n` })).toEqual({ panels: { Base: 2, One: 2 }, problems: [] });
});

test.each([
  ['its last table is deleted', panel('Left'), 2],
  ['its last table and line break are deleted', panel('Left').trimEnd(), 2],
  ['its last number loses a digit', FILES['parts/side.toml'].slice(0, -2), 3],
])('a file is taken as it is when %s', (_, text, count) => {
  expect(watched()({ 'parts/side.toml': text })).toEqual({ panels: { Base: count, One: count }, problems: [] });
});

test('an included file that has gone is held back, until it returns or is no longer included', () => {
  const change = watched();
  const held = { panels: WHOLE, problems: ['parts/side.toml:1 missing-include'] };
  expect([change({ 'parts/side.toml': undefined }), change({})]).toEqual([held, held]);
  expect(change(FILES)).toEqual({ panels: WHOLE, problems: [] });
  expect(change({ 'parts/side.toml': undefined })).toEqual(held);
  expect(change({ 'Base.toml': panel('Main') })).toEqual({ panels: { Base: 1, One: 1 }, problems: [] });
});

test('a root that has gone is held back with its includes while a mission extends it', () => {
  const change = watched();
  expect(change({ 'Base.toml': undefined, 'parts/side.toml': undefined })).toEqual({
    panels: WHOLE,
    problems: ['Base.toml:1 missing-include', 'parts/side.toml:1 missing-include'],
  });
  expect(change({ 'One.rev.toml': undefined })).toEqual({ panels: {}, problems: [] });
});

test('a file that has only changed its letter case is not held back', () => {
  const renamed = { 'parts/side.toml': undefined, 'parts/Side.toml': FILES['parts/side.toml'] };
  expect(watched()(renamed)).toEqual({ panels: WHOLE, problems: [] });
});
