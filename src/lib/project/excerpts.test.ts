import { expect, test } from 'vitest';
import { excerptsOf, filesAsExported } from './excerpts';
import type { Snapshot } from './snapshot';
import { Designer, panelText } from './test-designer';

const ARM =
  "# On the pad.\n[[panels.objects]]\nname = 'Arm'\npos2d = { x = 0x10, y = 20 } # measured\ntexture = 'switch.dds'";
const CONTROL = '[controls.Arm]\nkind = "lamp"\n[controls.Arm.bind]\nlit = "true"';
const FILES = { 'Base.toml': `${panelText('Main')}\n${ARM}\n\n${CONTROL}\n`, 'M.rev.toml': 'extends = "Base"\n' };

function excerpts(designer: Designer, revision: string, ...addresses: string[]) {
  const ids = addresses.map((address) => designer.id(revision, address));
  const files = filesAsExported(designer.project, designer.model) as Snapshot;
  return excerptsOf(files, designer.revision(revision), ids).map(({ file, line, text }) => [file, line, text]);
}

test('a root shows the text that export writes, in its author’s spelling', () => {
  const designer = new Designer(FILES);
  designer.set('Base', 'Main/Arm', { 'pos2d.x': 32 });
  const edited = ARM.replace('0x10', '0x20');
  expect(excerpts(designer, 'Base', 'control:Arm', 'Main/Arm', 'Main')).toEqual([
    ['Base.toml', 1, panelText('Main').trimEnd()],
    ['Base.toml', 9, edited],
    ['Base.toml', 14, CONTROL],
  ]);
  expect(designer.export()['Base.toml']).toContain(edited);
});

test('a derived revision shows its entries, also while an error keeps it from being exported', () => {
  const designer = new Designer(FILES);
  expect(excerpts(designer, 'M', 'Main/Arm')).toEqual([]);
  designer.set('M', 'Main/Arm', { texture: 'gone.dds' });
  expect(excerpts(designer, 'M', 'Main/Arm', 'control:Arm')).toEqual([
    ['M.rev.toml', 3, '[[change]]\npanel = "Main"\nobject = "Arm"\nset.texture = "gone.dds"'],
  ]);
});
