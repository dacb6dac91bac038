import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { cppComment, cppIdentifiers } from '$lib/formats/cpp-text';
import { spellText } from '$lib/formats/toml/spelling';
import { checkProject, revisionsWithErrors } from '$lib/project/check';
import { cppHeader } from '$lib/project/cpp/header';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../support/cli';
import { openInMemory } from '../support/memory-project';
import { withoutLoader } from './available';
import { CABIN, expectedOf, toldIn } from './cabin';
import { area, panel } from './cases';
import { compiled } from './compile';
import { revisionOf, VESSEL } from './vessel';

const HOSTILE = [
  ...['class', 'int', 'and', '28V', 'min', 'IN', 'near', 'NULL', 'linux', 'LEFT', '__x', '_X', '', '-', '+'],
  ...[
    'Été',
    'Ete',
    'Жук',
    '電源',
    '🚀',
    'a\u202Eb',
    'é1',
    'A B',
    'A-B',
    'A_B',
    'A_B_2',
    'x'.repeat(300),
    'x'.repeat(301),
  ],
  ...['say "hi"', 'back\\', 'c:\\new', '??/', 'what???)', '*/ int x; /*', 'two\nlines', 'cr\r', '%s', '\x7f'],
];

function headerOf(text: string, namespace?: string, name = 'Base') {
  const { project } = openInMemory({ [`${name}.toml`]: text });
  expect(revisionsWithErrors(checkProject(project)).size).toBe(0);
  return cppHeader(project, revisionOf(project, name), namespace);
}

describe('a generated header', () => {
  it.skipIf(withoutLoader)('compiles with hostile names, and gives each of them back', () => {
    const named = (name: string) => `name = ${spellText(name)}`;
    const text = [
      panel('', named('??/ */ \\')),
      ...HOSTILE.map((name) => area('', named(name))),
      ...HOSTILE.map((name) => panel('', named(name))),
    ].join('');
    const main = `#include "Orbitersdk.h"
#include "hostile.h"
#include "hostile.h"
#include "bare.h"
namespace members {
${cppIdentifiers(HOSTILE)
  .map((identifier, index) => `${cppComment(HOSTILE[index])}\nint ${identifier} = ${index};`)
  .join('\n')}
}
static_assert(my::ship::panelCount == 1 && my::ship::panels[my::ship::panel_Bare].areaCount == 0);
int main() {
  for (const auto &panel : n9_e_panels::panels) {
    std::printf("%s%c", panel.name, 0);
    for (const auto &area : panel) std::printf("%s%c", area.name, 0);
  }
}
`;
    const files = {
      'hostile.h': headerOf(text, undefined, '9 é'),
      'bare.h': headerOf(panel('Bare'), 'my::ship'),
      'main.cpp': main,
    };
    expect(files['hostile.h']).toMatch(/^[ -~\n]+$/);
    const args = ['-trigraphs', `-I${VESSEL}`, join(tempFolder(files), 'main.cpp')];
    const printed = execFileSync(compiled(args, Object.values(files)), { encoding: 'utf8' });
    expect(printed.split('\0')).toEqual(['??/ */ \\', ...HOSTILE.toReversed(), ...HOSTILE, '']);
  });

  it.skipIf(withoutLoader)('registers each cockpit’s areas to the last digit, and gives its names and groups', () => {
    const { project } = openInMemory(CABIN);
    const files = {
      'base.h': cppHeader(project, revisionOf(project, 'V/Base'), 'base'),
      'late.h': cppHeader(project, revisionOf(project, 'V/Late'), 'late'),
      'main.cpp': `#include "base.h"
#include "late.h"
static_assert(base::group_Cabin_Lever == 1 && base::group_Cabin_2 == 2 && late::group_Deck_Hatch == 2);
static_assert(base::cockpit_Cabin.area(base::vc_Cabin_left_Top)->name[0] == 'T' && !base::cockpit_Cabin.area(base::vc_Bay_InBay));
static_assert(!base::cockpit_Cabin.area(base::area_Side_Arm) && !base::cockpit_Bare.area(0));
static_assert(base::cockpit_Cabin.eyeCount == 2 && base::cockpit_Cabin.eyes[1].fovDeg == 75);
template <class Cockpit> void visit(const Cockpit &cockpit) {
  cockpit.registerAreas(_V(0, 0, 0));
  for (int id = 0; id < 99; id++)
    if (const auto *area = cockpit.area(id)) std::printf("%d %s %s\\n", area->id, area->name, area->control);
}
int main() {
  std::puts(base::cockpit_Cabin.mesh);
  for (const auto &each : {base::cockpit_Cabin, base::cockpit_Bay, base::cockpit_Bare}) visit(each);
  for (const auto &each : {late::cockpit_Deck, late::cockpit_Bay}) visit(each);
}
`,
    };
    expect(files['base.h']).toMatch(/^[ -~\n]+$/);
    const program = compiled([`-I${VESSEL}`, join(tempFolder(files), 'main.cpp')], Object.values(files));
    const cockpits = ['V/Base', 'V/Late'].flatMap((name) => expectedOf(project, name, [0, 0, 0]));
    expect(toldIn(execFileSync(program, { encoding: 'utf8' }))).toEqual([
      ['Sub/cabin'],
      ...cockpits.flatMap((areas) => [
        ...areas.flatMap(({ lines }) => lines),
        ...areas.flatMap(({ id, name, control }) => toldIn(`${id} ${name} ${control}`)),
      ]),
    ]);
  });

  it('needs nothing of Orbiter without a cockpit', () => {
    expect(headerOf(panel('A'))).not.toMatch(/#include|VECTOR3|Cockpit/);
  });

  it('keeps a group’s number without the mesh, and says that it leaves out a label', () => {
    const { project } = openInMemory({ ...CABIN, 'meshes/Sub/cabin.msh': '' });
    const header = cppHeader(project, revisionOf(project, 'V/Base'));
    expect(header).toContain('group_Cabin_2 = 2;\n// group_Cabin_Lever is left out');
  });

  it.each([
    ['class', 'class_'],
    ['a::', 'a::unnamed'],
    ['a { } int b', 'a_int_b'],
  ])('cannot have the namespace %s', (namespace, better) => {
    expect(() => headerOf(panel('A'), namespace)).toThrow(`cannot name a C++ namespace. Try ${better}.`);
  });

  it('refuses a revision without panels, which only a standalone project allows', () => {
    const { project } = openInMemory({ 'panelwright.toml': 'target = "standalone"', 'Base.toml': 'panels = []' });
    expect(() => cppHeader(project, revisionOf(project, 'Base'))).toThrow('Base has no panels');
  });

  it('refuses a rectangle that does not fit an int', () => {
    const { project } = openInMemory({ 'Base.toml': panel('A') + area('Far', 'pos2d.x = 2147483647') });
    expect(() => cppHeader(project, revisionOf(project, 'Base'))).toThrow('"Far" lies too far off its panel');
  });
});
