import { describe, expect, it } from 'vitest';
import { version } from '../../package.json';
import { copyLander, fingerprints, panelwright, tempFolder } from '../support/cli';

const COMMANDS = ['serve', 'check', 'resolve', 'set', 'export', 'cpp', 'render', 'diff'];
const BASE = ['--revision', 'Lander/Base'];

describe('help', () => {
  it('lists the commands and the exit statuses', () => {
    const { status, stdout } = panelwright(['--help']);
    expect(status).toBe(0);
    for (const word of [...COMMANDS, 'Exit status']) expect(stdout).toMatch(new RegExp(`^ *${word}`, 'm'));
  });

  it.each(COMMANDS)('for %s has examples', (command) => {
    expect(panelwright([command, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  panelwright ${command}`),
    });
  });

  it('gives the version', () => {
    expect(panelwright(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });
});

describe('wrong usage exits with 2, says why and writes nothing', () => {
  it.each([
    [['chek', '.'], 'Did you mean "check"?'],
    [['check'], "missing required argument 'dir'"],
    [['check', '.', '--format', 'xml'], 'text, json, github'],
    [['check', 'gone'], 'Cannot open gone: it does not exist.'],
    [['check', 'Lander/Base.toml'], 'a project is a folder'],
    [['resolve', '.'], '--revision'],
    [['resolve', '.', '--revision', 'Lander/Bsae'], 'Did you mean "Lander/Base"?'],
    [['export', '.', '--revision', 'Gone'], 'There is no revision "Gone".'],
    [['export', '.', '--out', 'built'], 'inside the panel root'],
    [['render', '.', ...BASE, '--panel', 'MainPanl', '--out', 'a.png'], 'Did you mean "MainPanel"?'],
    [['render', '.', ...BASE, '--panel', 'MainPanel', '--out', 'Lander/Base.toml'], 'must end in .png'],
    [['render', '.', ...BASE, '--panel', 'CabinPanel', '--out', 'Lander/Base.toml/a.png'], 'Cannot write'],
    [['diff', '.', 'Lander/Base'], 'Give either two revisions, or --against'],
    [['diff', '.', 'Lander/Base', 'Lander/Base', '--against', 'HEAD'], 'Give either two revisions, or --against'],
    [['diff', '.', 'Lander/Base', 'Lander/Bsae', '--out', 'review'], 'Did you mean "Lander/Base"?'],
    [['set', '.', ...BASE, 'z=1'], 'Give --panel'],
    [['set', '.', ...BASE, '--panel', 'MainPanel'], 'at least one KEY=VALUE'],
    [['set', '.', ...BASE, '--panel', 'MainPanel', 'width'], 'is not KEY=VALUE'],
    [['set', '.', ...BASE, '--panel', 'MainPanel', 'objects=[]'], 'is not a field'],
    [['set', '.', ...BASE, '--panel', 'MainPanel', 'name=""'], 'needs a name'],
    [['set', '.', ...BASE, '--panel', 'MainPanel', '--object', 'LampTst', 'z=1'], 'Did you mean "LampTest"?'],
    [['set', '.', ...BASE, '--control', 'BatteryPower', 'default=ON'], `"default='ON'"`],
    [['set', '.', ...BASE, '--panel', 'MainPanel', 'width=1,5'], 'decimal comma. Use a point'],
  ])('%j', (args, reason) => {
    const dir = copyLander();
    expect(panelwright(args, dir)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
    expect(fingerprints(dir)).toEqual(fingerprints(copyLander()));
  });
});

describe('with --format json, a failure is one JSON value too', () => {
  it.each([[['check', 'gone', '--format', 'json']], [['export', '.', '--format=json', '--fast']]])('%j', (args) => {
    const { status, stdout } = panelwright(args, tempFolder());
    expect([status, JSON.parse(stdout)]).toEqual([2, { error: expect.any(String), problems: [] }]);
  });

  it('and locates a fault in the settings', () => {
    const { status, stdout } = panelwright([
      'check',
      tempFolder({ 'panelwright.toml': '\nformat = 2' }),
      '--format',
      'json',
    ]);
    expect(status).toBe(2);
    expect(JSON.parse(stdout).problems).toMatchObject([{ code: 'newer-format', file: 'panelwright.toml', line: 2 }]);
  });
});
