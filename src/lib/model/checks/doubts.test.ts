import { withAcceptance } from '$lib/project/acceptances';
import { surveyProject } from '$lib/project/check';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';

const messages = (designer: Designer, code: string) => designer.problems(code).map(({ message }) => message);
const toggles = (...names: string[]) => names.map((name) => `[controls.${name}]\nkind = "toggle"\n`).join('');

test('a link without a way back is a doubt, and any direction will do for the way back', () => {
  const designer = new Designer({ 'Base.toml': `${panelText('Main')}neighbor.up = "Roof"\n${panelText('Roof')}` });
  expect(messages(designer, 'one-way-neighbor')).toEqual(['"Main" leads up to "Roof", which has no link back.']);
  designer.problems('one-way-neighbor')[0].choose('Link back, down');
  expect(designer.fields('Base', 'Roof')['neighbor.down']).toBe('Main');
  designer.set('Base', 'Roof', { 'neighbor.down': undefined, 'neighbor.left': 'Main' });
  expect(messages(designer, 'one-way-neighbor')).toEqual([]);
});

test('a panel that no link leads to is a doubt, unless there are no links at all', () => {
  const designer = new Designer({ 'Base.toml': ['Main', 'Roof', 'Hatch'].map(panelText).join('') });
  expect(messages(designer, 'unreachable-panel')).toEqual([]);
  designer.set('Base', 'Main', { 'neighbor.up': 'Roof' });
  designer.set('Base', 'Hatch', { 'neighbor.up': 'Main' });
  expect(messages(designer, 'unreachable-panel')).toEqual(['No links lead from the first panel, "Main", to "Hatch".']);
});

test('a control is unused if nothing shows or reads it, but not because a mission takes it off', () => {
  const designer = new Designer({
    'Base.toml': `${panelText('Main')}${objectText('Light')}${toggles('Read', 'Spare')}[controls.Light]\nkind = "lamp"\nbind.lit = "Read.state"\n`,
    'Late.rev.toml': 'extends = "Base"\n[[remove]]\npanel = "Main"\nobject = "Light"\n',
  });
  expect(messages(designer, 'unused-control')).toEqual(['Control "Spare" is on no panel, and no binding reads it.']);
  designer.problems('unused-control')[0].choose('Remove it');
  expect(messages(designer, 'unused-control')).toEqual([]);
});

test('saved names clash by their start and in any case, in the simulator alone', () => {
  const root = panelText('Main') + toggles('EDStage', 'EDStageRelay', 'Arm', 'ARM', 'Vent1', 'Vent2');
  const designer = new Designer({ 'Base.toml': root });
  expect(messages(designer, 'saved-name-clash').map((message) => message.match(/"\w+"/g))).toEqual([
    ['"Arm"', '"ARM"'],
    ['"EDStage"', '"EDStageRelay"'],
  ]);
  designer.set('Base', 'control:EDStage', { saved_name: 'EDStageSwitch' });
  expect(messages(designer, 'saved-name-clash')).toHaveLength(1);
  const stand = new Designer({ 'Base.toml': root, 'panelwright.toml': 'target = "standalone"\n' });
  expect(messages(stand, 'saved-name-clash')).toEqual([]);
});

describe('accepting', () => {
  function survey(settings: string, x = 240) {
    const files = { 'Base.toml': panelText('Main') + objectText('Edge', x), 'panelwright.toml': settings };
    const { found, accepted } = surveyProject(new Designer(files).project);
    return [
      found.map(({ problem }) => `${problem.code} ${problem.file}:${problem.line}`),
      accepted.map(({ reason }) => reason),
    ];
  }
  const address = { type: 'object', panel: 'Main', name: 'Edge' } as const;
  const settings = withAcceptance('# Ours.\r\ntarget = "nassp"', {
    code: 'out-of-bounds',
    address,
    reason: 'Cut "off" on purpose',
  });

  test('keeps the settings’ text, and silences that warning alone', () => {
    expect(settings).toMatch(/^# Ours.\r\ntarget = "nassp"\r\n\r\n\[\[accept]]\r\ncode = "out-of-bounds"\r\n/);
    expect(survey(settings)).toEqual([[], ['Cut "off" on purpose']]);
    expect(survey(settings.replace('Edge', 'Other'))[0]).toContain('out-of-bounds Base.toml:9');
  });

  test('is reported once its warning has gone', () => {
    expect(survey(settings, 0)).toEqual([['unused-acceptance panelwright.toml:4'], []]);
  });

  test.each([/reason.*/, /panel = .*/, /out-of-/])('without %s accepts nothing, and says so', (part) => {
    expect(survey(settings.replace(part, ''))).toEqual([
      ['out-of-bounds Base.toml:9', 'bad-value panelwright.toml:4'],
      [],
    ]);
  });

  test('does nothing for an error', () => {
    expect(survey(settings.replace('out-of-bounds', 'wrong-type'), 1.5)[0]).toEqual(['wrong-type Base.toml:9']);
  });
});
