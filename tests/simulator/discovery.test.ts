import { blankDds } from '$lib/formats/image/blank-dds';
import { generatedHeading } from '$lib/project/generated';
import { describe, expect, it } from 'vitest';
import { openInMemory } from '../support/memory-project';
import { expectProblems, object, panel, problemsOf, type Files } from './cases';

const HOME = panel('Home');
const BACKGROUND = blankDds(256, 128, '#000000');
const BUILT = {
  'Base.toml': HOME,
  'M.rev.toml': 'extends = "Base"',
  'M.toml': `${generatedHeading('M.toml', 'M.rev.toml')}\n${HOME}`,
};

function revisionsOf(files: Files) {
  return [...openInMemory(files).model.revisions.values()].map(({ name }) => name);
}

describe('roots', () => {
  const INCLUDE = 'include = ["LM/LM5/main.toml", "LM/LM5/left.toml"]\n';
  const PARTS = { 'LM/LM5/main.toml': panel('Main'), 'LM/LM5/left.toml': panel('Left') };

  it.each<[string, string | Uint8Array]>([
    ['no typo', INCLUDE + HOME],
    ['a typo below', `${INCLUDE + HOME}width 3`],
    ['a missing bracket', INCLUDE.replace(']', '') + HOME],
    ['a missing comma', INCLUDE.replace(',', '') + HOME],
    ['a missing first quote', INCLUDE.replace('"', '') + HOME],
    ['a missing second quote', INCLUDE.replace('toml"', 'toml') + HOME],
    ['curly quotes', INCLUDE.replace(/"(.*?)"/g, '“$1”') + HOME],
    ['single backslashes', INCLUDE.replaceAll('/', '\\') + HOME],
    ['a misspelt key', INCLUDE.replace('include', 'inculde') + HOME],
    ['a misspelt key and no panels', INCLUDE.replace('include', 'Include')],
    ['a misspelt path', INCLUDE.replace('main', 'mian') + HOME],
    ['paths from the file', INCLUDE.replaceAll('LM/LM5', 'LM5') + HOME],
    ['paths from the checkout', INCLUDE.replaceAll('LM/LM5', 'Config/ProjectApollo/Panel/LM/LM5') + HOME],
    ['the list below a header', HOME + INCLUDE],
    ['a newer format', `format = 2\n${INCLUDE + HOME}`],
    ['conflict markers', `<<<<<<< HEAD\n${INCLUDE}=======\n>>>>>>> main\n${HOME}`],
    ['UTF-16', Buffer.from(`\uFEFF${INCLUDE + HOME}`, 'utf16le')],
  ])('keep their includes with %s', (_, root) => {
    expect(revisionsOf({ 'LM/LM5.toml': root, ...PARTS })).toEqual(['LM/LM5']);
  });

  it('do not swallow a root whose name is near that of a missing include', () => {
    expect(revisionsOf({ 'A.toml': `include = ["LM6.toml"]\n${HOME}`, 'LM5.toml': HOME })).toEqual(['A', 'LM5']);
  });

  it('are found when they only include one another', () => {
    const files = { 'A.toml': `include = ["B.toml"]\n${HOME}`, 'B.toml': `‸include = ["A.toml"]\n${panel('B')}` };
    expectProblems(files, ['error nested-include']);
  });

  it('are not generated files, but are copies of them', () => {
    expect(revisionsOf({ ...BUILT, 'Copy.toml': BUILT['M.toml'] })).toEqual(['Base', 'Copy', 'M']);
  });

  it('are not test cases or Taplo’s settings', () => {
    const others = { 'a.test.toml': HOME, 'taplo.toml': 'include = ["**/*.toml"]\n[[rule]]\ninclude = ["Base.toml"]' };
    expect(revisionsOf({ 'Base.toml': HOME, ...others })).toEqual(['Base']);
  });

  it('find includes and textures in any letter case, with either slash', () => {
    const files = {
      'Base.TOML': `include = ['lm\\MAIN.toml']\n${panel('Home', 'neighbor.up = "Main"')}`,
      'LM/Main.toml':
        panel('Main', "texture = 'SUB\\wall.DDS'", 'neighbor.down = "Home"') + object('O', 'texture = "Switch.dds"'),
      'textures/sub/Wall.dds': BACKGROUND,
    };
    expect([revisionsOf(files), problemsOf(files)]).toEqual([['Base'], []]);
  });
});

describe('a checkout', () => {
  it('is read from the simulator’s folders alone, and its problems have paths from its top', () => {
    expectProblems(
      {
        'Config/ProjectApollo/Panel/LM/LM5.toml':
          panel('Home', 'texture = "wall.dds"') + panel('A', '‸texture = "back.dds"'),
        'Textures/ProjectApollo/Panel2D/wall.dds': BACKGROUND,
        'Config/other.toml': 'not TOML',
      },
      ['error missing-texture'],
    );
  });

  it('opens empty when it has no panel root yet', () => {
    const files = { 'Config/ProjectApollo/LEM.cfg': '', 'Base.toml': HOME };
    expect(openInMemory(files).project.settings).toMatchObject({
      isCheckout: true,
      panelRoot: 'Config/ProjectApollo/Panel',
    });
    expect([revisionsOf(files), problemsOf(files)]).toEqual([[], []]);
  });
});

describe('panelwright.toml', () => {
  it('moves the panel root and the texture folders, of which the first counts', () => {
    const files = {
      'panelwright.toml': `panel_root = './panels/'\ntexture_dirs = ['art\\new', 'art/old']`,
      'panels/Base.toml': HOME,
      'art/new/back.dds': BACKGROUND,
      'art/old/back.dds': 'damaged',
      'Other.toml': HOME,
    };
    expect([revisionsOf(files), problemsOf(files)]).toEqual([['Base'], []]);
  });

  it('chooses the roots', () => {
    const files = { 'panelwright.toml': 'roots = ["b"]', 'A.toml': HOME, 'B.toml': HOME };
    expect([revisionsOf(files), problemsOf(files)]).toEqual([['B'], []]);
  });

  it('lifts the simulator’s demands for a standalone target', () => {
    const bare = (name: string, ...lines: string[]) => panel(name, '-camera_direction', '-texture', ...lines);
    expectProblems(
      {
        'panelwright.toml': 'target = "standalone"',
        'Base.toml': `${bare('A', 'color = "#202020"')}${bare('B', 'texture = "switch.dds"')}‸${bare('C')}`,
      },
      ['error missing-key: neither a texture nor a color'],
    );
  });

  it('warns about an unknown key', () => {
    expectProblems({ 'panelwright.toml': '‸texture_dir = ["art"]' }, ['warning unknown-key: "texture_dirs"?']);
  });

  it.each([
    ['format = 2', /^panelwright\.toml:1:1: The file has format 2.*Update/],
    ['\ntarget = "NASSP"', /^panelwright\.toml:2:1: .*Did you mean "nassp"/],
    ['target = nassp', /^panelwright\.toml:1:\d+: .*no quotes/],
    ['panel_root = "../x"', /outside the project/],
    ['texture_dirs = ["C:/art"]', /outside the project/],
    ['texture_dirs = "art"', /Write \["art"\]/],
    ['roots = ["Gone"]', /"Gone" under roots/],
    ['roots = ["M"]', /"M" under roots/],
  ])('stops everything at %j', (settings, message) => {
    expect(() => openInMemory({ ...BUILT, 'panelwright.toml': settings })).toThrow(message);
  });
});
