import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';
import { commitAll, git } from '../support/git';
import { BASE, BLUE, board, committed, diff, diffJson, entry, png, PROJECT, toggle } from './diff-project';

const HEAD = ['.', '--against', 'HEAD'];
const mission = (parent: string, name: string, rest = '') => `extends = "${parent}"\nmissions = ["${name}"]\n${rest}`;
const body = (text: string) => text.slice(text.indexOf('\n\n') + 2);

describe('two revisions', () => {
  const changes = entry('change', 'Arm', 'set.pos2d.x = 210') + entry('remove', 'Vent');
  const files = { ...PROJECT, 'A.rev.toml': `extends = "Base"\n${changes}` };

  it('are told as text, Markdown without pictures, and JSON', () => {
    const dir = tempFolder(files);
    expect(diff(dir, '.', 'Base', 'A')).toBe(`From Base to A. 2 differences.

Panel Main
  moved    Arm: (200, 200) -> (210, 200)
  removed  Vent: at (900, 400)
`);
    expect(diff(dir, '.', 'Base', 'A', '--format', 'markdown')).toMatch(
      /## Panel `Main`\n\n- \*\*moved\*\* `Arm`: `\(200, 200\)` → `\(210, 200\)`\n- \*\*removed.*\n$/,
    );
    expect(diffJson(dir, '.', 'Base', 'A')).toMatchObject({
      before: 'Base',
      after: 'A',
      differences: [
        { change: 'changed', type: 'object', panel: 'Main', fields: [{ key: 'pos2d.x', before: 200, after: 210 }] },
        { change: 'removed', name: 'Vent' },
      ],
      pictures: [],
    });
  });

  it('are not compared if an included file cannot be read', () => {
    const dir = tempFolder({ ...files, 'Base.toml': 'include = ["main.toml"]', 'main.toml': `${BASE}oops` });
    expect(panelwright(['diff', dir, 'Base', 'A'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^main\.toml:\d+:\d+: /),
    });
  });

  it('keep names as text, in a terminal and in Markdown', () => {
    const name = '`a|*b*<b>``\\n# \\u001b[2J';
    const dir = tempFolder({ ...PROJECT, 'B.toml': BASE.replace('"Vent"', `"${name}"`) });
    expect(diff(dir, '.', 'Base', 'B')).toContain('`a|*b*<b>``\\x0a# \\x1b[2J: at');
    expect(diff(dir, '.', 'Base', 'B', '--format', 'markdown')).toContain(
      '- **added** ``` `a|*b*<b>``\\x0a# \\x1b[2J ```: at',
    );
  });
});

describe('against a commit', () => {
  it('tells each effect once, with its cause, and leaves the repository as it was', () => {
    const shared = 'extends = "Base"\nabstract = true\n';
    const dir = committed({
      'Shared.rev.toml': shared,
      'A.rev.toml': mission('Shared', 'One'),
      'B.rev.toml': mission('Shared', 'Two'),
      'Old.rev.toml': mission('Base', 'Three'),
      'Gone.rev.toml': mission('Base', 'Four'),
    });
    for (const file of ['Old.rev.toml', 'Gone.rev.toml']) rmSync(join(dir, file));
    putFiles(dir, {
      'Shared.rev.toml': shared + entry('remove', 'Vent'),
      'Unused.rev.toml': `${shared}# Later.`,
      'Renamed.rev.toml': `# Was Old.\n${mission('Base', 'Three')}`,
      'New.rev.toml': mission('A', 'Five', entry('change', 'Fire', 'set.name = "Ignite"')),
      'Other.toml': board('Only') + toggle('Lone', 1, 1),
    });
    const before = fingerprints(dir);
    expect(body(diff(dir, ...HEAD))).toBe(`Other: a new root
  It has 1 panel, 1 object, 0 controls, 0 systems.
  Panel Only
    added  the panel: width = 1200, height = 600, texture = "back.png", camera_direction = "forward"

Renamed (Three): renamed from Old; its panels are the same

A (One): changed through Shared
B (Two): changed through Shared
  Panel Main
    removed  Vent: at (900, 400)

New (Five): new, shown against A
  Panel Main
    renamed  Ignite: name "Fire" -> "Ignite"

Gone (Four): gone

Not affected: Base.

Note: The shared revision Unused has changed, but no mission extends it.
`);
    expect(fingerprints(dir)).toEqual(before);
  });

  it('refers to a mission with nearly the same changes, and still gives them all in JSON', () => {
    const own = entry('change', 'Vent', 'set.pos2d.y = 7');
    const dir = committed({ 'A.rev.toml': mission('Base', 'One', own) });
    putFiles(dir, {
      'Base.toml': BASE.replace(/y = (\d)00/g, 'y = $110').replace('DOWN', 'UP'),
      'A.rev.toml': mission('Base', 'Uno', own + entry('change', 'Vent', 'set.z = 2')),
    });
    expect(diff(dir, ...HEAD))
      .toContain(`A (Uno): missions ["One"] -> ["Uno"]; changed in its own files and through Base
  The changes of Base above, except to object Vent on Main. Also:
  Panel Main
    changed  Vent: z `);
    const [, a] = diffJson(dir, ...HEAD).revisions;
    expect(a).toMatchObject({ status: 'changed', ownFilesChanged: true, through: ['Base'], like: 'Base' });
    expect(a.differences).toHaveLength(5);
  });

  it('reports what cannot be read on either side, and compares the rest', () => {
    const dir = committed({
      'Broken.rev.toml': 'extends = "Base"',
      'Loop.rev.toml': 'extends = "Base"',
      'Mended.rev.toml': 'extends = "Base"\n[[change',
    });
    putFiles(dir, {
      'Base.toml': BASE.replace('"Fire"', '"Ignite"'),
      'Broken.rev.toml': 'extends = "Base"\n[[change',
      'Loop.rev.toml': 'extends = "Loop"',
      'Mended.rev.toml': 'extends = "Base"',
    });
    const unreadable = (revision: string, side: string, reason: string) => ({
      revision,
      status: 'unreadable',
      unreadable: { side, reason: expect.stringContaining(reason) },
      differences: [],
    });
    expect(diffJson(dir, ...HEAD).revisions).toMatchObject([
      { revision: 'Base', differences: [{ change: 'changed', fields: [{ key: 'name', after: 'Ignite' }] }] },
      unreadable('Loop', 'after', 'do not lead to a root'),
      unreadable('Broken', 'after', 'Broken.rev.toml:2'),
      unreadable('Mended', 'before', 'Mended.rev.toml:2'),
    ]);
  });

  it('minds neither line ends nor textures that git lacks, in a checkout below the top', () => {
    const [root, textures] = ['Orbité/Config/ProjectApollo/Panel', 'Orbité/Textures/ProjectApollo/Panel2D'];
    const text = `${BASE}note = """\ntwo\nlines"""\n`.replaceAll('width = 20\n', '');
    const dir = tempFolder({ 'Orbité/Sound/stray.toml': board('Stray') });
    commitAll(dir);
    putFiles(dir, {
      '.gitignore': 'switch.png',
      [`${root}/Módulo.toml`]: text,
      [`${textures}/switch.png`]: PROJECT['textures/switch.png'],
      [`${textures}/back.png`]: `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`,
    });
    commitAll(dir);
    putFiles(dir, {
      [`${root}/Módulo.toml`]: text.replaceAll('\n', '\r\n'),
      [`${textures}/back.png`]: PROJECT['textures/back.png'],
    });
    expect(diffJson(dir, 'Orbité', '--against', 'HEAD')).toMatchObject({
      commit: git(dir, 'rev-parse', 'HEAD').trim(),
      revisions: [{ revision: 'Módulo', status: 'unaffected', ownFilesChanged: false }],
      notes: ['The texture "back.png" has changed in Git LFS, and is not compared.'],
    });
    expect(diffJson(dir, 'Orbité', '--against', 'HEAD~').revisions).toMatchObject([{ status: 'added' }]);
  });

  it('tells a repainted sheet once for each panel, and a texture that is gone', () => {
    const dir = committed();
    putFiles(dir, { 'textures/switch.png': png(40, 20, () => BLUE) });
    rmSync(join(dir, 'textures/back.png'));
    expect(diff(dir, ...HEAD)).toContain(`Base: changed through its textures
  Panel Main
    changed    the panel: back.png is gone
    repainted  3 objects (Arm, Fire, Vent): switch.png has another picture
`);
  });

  it('prints no more Markdown than a job summary takes, and keeps all of it in the report', () => {
    const sixty = (table: string, line: string) =>
      Array.from({ length: 60 }, (_, index) => `[${table}${index}]\n${line}\n`).join('');
    const more = sixty('controls.L', 'kind = "lamp"') + sixty('templates.T', `label = "${'€'.repeat(8000)}"`);
    const dir = committed();
    putFiles(dir, { 'Base.toml': BASE + more });
    const printed = diff(dir, ...HEAD, '--format', 'markdown', '--out', 'out');
    expect(Buffer.byteLength(printed)).toBeLessThan(2 ** 20);
    expect(printed).toMatch(/`L49`.*\n- and 10 more, [^]*cut short by \d+ lines/);
    expect(readFileSync(join(dir, 'out/diff.md'), 'utf8')).toContain('`L59`');
  });
});
