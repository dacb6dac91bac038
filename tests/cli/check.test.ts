import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { panel } from '../simulator/cases';
import { copyLander, fingerprints, panelwright, tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';

const project = (text: string, file = 'LM/LM5.toml') => tempFolder({ ...TEXTURES, [file]: text });

describe('check', () => {
  it('passes the example, and leaves nothing behind', () => {
    const [dir, cwd] = [copyLander(), tempFolder()];
    expect(panelwright(['check', dir], cwd)).toEqual({
      status: 0,
      stdout: '9 revisions: 0 errors, 0 warnings.\n',
      stderr: '',
    });
    expect([fingerprints(dir), fingerprints(cwd)]).toEqual([fingerprints(copyLander()), {}]);
  });

  it('says so when a folder has no panel files', () => {
    expect(panelwright(['check', '.'], tempFolder())).toMatchObject({ status: 0, stdout: '. has no panel files.\n' });
  });

  it('exits with 0 for a warning, and prints a place that an editor can follow', () => {
    const dir = project(panel('A', 'fov_overide = 1'));
    expect(panelwright(['check', dir])).toMatchObject({
      status: 0,
      stdout:
        `${join(dir, 'LM/LM5.toml')}:7:1: warning [unknown-key] ` +
        'Panel "A" has the unknown key fov_overide. Did you mean "fov_override"? (in LM/LM5)\n' +
        '  Correct or remove the key. It is kept as it is.\n1 revision: 0 errors, 1 warning.\n',
    });
  });

  it('exits with 1 for an error, and prints only JSON when asked', () => {
    const { status, stdout, stderr } = panelwright([
      'check',
      project(panel('A', 'neighbor.up = "Gone"')),
      '--format',
      'json',
    ]);
    expect([status, stderr]).toEqual([1, '']);
    expect(JSON.parse(stdout)).toEqual({
      problems: [
        {
          severity: 'error',
          code: 'unknown-neighbor',
          message: 'neighbor.up of panel "A" names "Gone", but there is no such panel.',
          remedy: 'Name an existing panel, or remove the key.',
          file: 'LM/LM5.toml',
          line: 7,
          column: 1,
          revision: 'LM/LM5',
          revisions: ['LM/LM5'],
        },
      ],
    });
  });

  it('escapes GitHub annotations', () => {
    const dir = project(panel('A', 'neighbor.up = "100%\\r\\n::stop"'), 'a,b%.toml');
    expect(panelwright(['check', '.', '--format', 'github'], dir)).toMatchObject({
      status: 1,
      stdout:
        '::error file=a%2Cb%25.toml,line=7,col=1,title=unknown-neighbor::neighbor.up of panel "A" names ' +
        '"100%25%0D%0A::stop", but there is no such panel. Name an existing panel, or remove the key.\n' +
        '1 revision: 1 error, 0 warnings.\n',
    });
  });

  it.each(['text', 'github'])('prints no control characters from a file as %s', (format) => {
    const { stdout } = panelwright([
      'check',
      project(panel('A', 'neighbor.up = "\\u001b\\u009b"')),
      '--format',
      format,
    ]);
    expect(stdout).toContain('names "\\x1b\\x9b"');
  });

  it.skipIf(process.platform === 'win32')('says why it does not use a texture that is linked from outside', () => {
    const dir = project(panel('A', 'texture = "linked.dds"'));
    symlinkSync(join(tempFolder(TEXTURES), 'textures/back.dds'), join(dir, 'textures/linked.dds'));
    expect(panelwright(['check', dir])).toMatchObject({ status: 1, stdout: expect.stringContaining('leads outside') });
  });
});
