// Follows docs/tutorial.md. The commands, their output, the labels and the values all come from the page.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commitAll, git, status } from '../support/git';
import type { Server } from '../support/server';
import type { Designer } from './support/designer';
import { expect, test } from './support/fixtures';

const BIN = resolve('bin/panelwright.js');
const BLOCK = /^ *```(\w*)\n([^]*?)^ *```\n/gm;
/** Words and quoted phrases with nothing that PowerShell, cmd or a POSIX shell would read in a way of its own. */
const PLAIN_COMMAND = /^(git|panelwright|cd)( [\w./:-]+| "[\w ]+")+$/;

const SECTIONS = readFileSync('docs/tutorial.md', 'utf8')
  .split(/^## /m)
  .map((text) => ({
    heading: text.slice(0, text.indexOf('\n')),
    blocks: [...text.matchAll(BLOCK)].map(([, language, body]) => ({ language, body })),
    terms: [...text.replace(BLOCK, '').matchAll(/\*\*(.+?)\*\*|`(.+?)`/g)].map(([, bold, code]) => bold ?? code),
  }));

/** Those of a commit, and of a mend's picture. */
const withoutHashes = (text: string) => text.replace(/(?<=[(_])[0-9a-f]{7,}(?=[).])/g, 'HASH');

/** A bare repository with a README, as GitHub makes one. Returns the environment in which git takes it for GitHub's. */
function standInForGitHub(scratch: string) {
  const [seed, hub, config] = ['seed', 'hub', 'gitconfig'].map((name) => join(scratch, name));
  mkdirSync(seed);
  writeFileSync(join(seed, 'README.md'), '# lander\n');
  commitAll(seed);
  git(seed, 'branch', '--move', 'main');
  git(scratch, 'clone', '--quiet', '--bare', seed, join(hub, 'lander.git'));
  const settings = {
    'user.name': 'Newcomer',
    'user.email': 'newcomer@example.invalid',
    // As Git for Windows sets it.
    'core.autocrlf': 'true',
    [`url.${pathToFileURL(hub)}/.insteadOf`]: 'https://github.com/YOU/',
  };
  for (const setting of Object.entries(settings)) git(scratch, 'config', '--file', config, ...setting);
  return { ...process.env, GIT_CONFIG_GLOBAL: config, GIT_CONFIG_NOSYSTEM: '1', GIT_ALLOW_PROTOCOL: 'file' };
}

test('the tutorial leads from a checkout to a pushed branch', async ({ scratch, serve, arrive }) => {
  const env = standInForGitHub(scratch);
  for (const part of ['examples/lander', 'docs/workflow'])
    cpSync(part, join(scratch, 'panelwright', part), { recursive: true });
  let cwd = scratch;
  let server: Server | undefined;
  let designer!: Designer;
  let section = SECTIONS[0];

  /** The section's next word in bold or code. */
  const term = () => section.terms.shift() ?? 'a term that the page lacks';
  const button = (name: string | RegExp) => designer.page.getByRole('button', { name });
  const inDialog = (name: string) => designer.dialog.getByRole('button', { name, exact: true });
  const expectReach = (text: string) => expect(button(text)).toBeVisible();

  function block(language: string) {
    const next = section.blocks.shift();
    expect(next?.language).toBe(language);
    return next?.body ?? '';
  }

  async function execute(line: string) {
    expect(line).toMatch(PLAIN_COMMAND);
    const [program, ...args] = [...line.matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    if (program === 'cd') {
      cwd = resolve(cwd, ...args);
      return '';
    }
    if (args[0] === 'serve') {
      expect(args, 'an option would not reach the server').toHaveLength(2);
      server = await serve(resolve(cwd, args[1]));
      return '';
    }
    const [file, ...first] = program === 'git' ? ['git'] : [process.execPath, BIN];
    const result = spawnSync(file, [...first, ...args], { cwd, env, encoding: 'utf8' });
    expect(result.status, `${line}\n${result.stdout}${result.stderr}`).toBe(0);
    return result.stdout;
  }

  /** Runs the section's next commands, and compares what they print if the page shows that. */
  async function runCommands() {
    let output = '';
    for (const line of block('sh').trimEnd().split('\n')) output += await execute(line);
    if (section.blocks[0]?.language === 'text') expect(withoutHashes(output)).toBe(withoutHashes(block('text')));
  }

  const STEPS: Record<string, () => Promise<void>> = {
    '# From checkout to pull request': async () => {},

    'Get a checkout': async () => {
      expect([term(), term(), term()]).toEqual(['lander', 'panelwright', 'YOU']);
      await runCommands();
      const [workflow, copy] = [join(scratch, term()), join(scratch, term())];
      cpSync(workflow, copy);
      expect(readFileSync(copy, 'utf8')).toContain(`${term()}: ''`);
      await runCommands();
    },

    'Open it': async () => {
      await runCommands();
      if (!server) throw new Error('No command has started the editor.');
      designer = await arrive(server);
      await designer.settle();
    },

    'Make a mission': async () => {
      await expectReach(term());
      await designer.choose(`Revision: ${term()}`, term());
      await designer.dialog.getByLabel(term(), { exact: true }).fill(term());
      await designer.dialog.getByLabel(term(), { exact: true }).fill(term());
      await inDialog(term()).click();
      await expectReach(term());
    },

    'Move a switch': async () => {
      const { x, upper } = await designer.locate(term());
      await designer.drag(upper, { x: upper.x - 40, y: upper.y });
      await expect(designer.field('Position X')).not.toHaveValue(String(x));
      const [value, axis] = [term(), term()];
      await designer.type(`Position ${axis}`, value);
      await button(new RegExp(`^${term()} \\d`)).click();
      const file = designer.page.getByRole('group', { name: 'Training.rev.toml' });
      const added = file.locator('[data-mark="+"] > :last-child');
      await expect(added).toHaveText(block('toml').trimEnd().split('\n'));
      await button(term()).click();
      await inDialog(term()).click();
      await expect(designer.dialog).toBeHidden();
    },

    'Flip it': async () => {
      const [battery, winch] = [await designer.locate('BatteryPower'), await designer.locate('CargoWinch')];
      const lamp = await designer.locate('PayloadLamp');
      await button(term()).click();
      await designer.click(battery.upper);
      await designer.expectState('ON');
      const blueness = async () =>
        (await designer.pixels(lamp)).reduce((sum, value, index) => sum + (index % 4 === 2 ? value : 0), 0);
      const dark = await blueness();
      await designer.press(winch.upper);
      await designer.expectState(term());
      await expect.poll(blueness).toBeGreaterThan(dark * 1.5);
      await designer.page.mouse.up();
      await designer.expectState(term());
    },

    Export: async () => {
      await button(new RegExp(`^${term()} \\(`)).click();
      await inDialog(term()).click();
      await expect(designer.dialog).toBeHidden();
    },

    'Check and push': async () => {
      await server?.stop('SIGINT');
      await runCommands();
      expect(status(cwd)).toContain(`A  ${term()}`);
      await runCommands();
    },

    'Open the pull request': runCommands,
  };

  expect(SECTIONS.map(({ heading }) => heading)).toEqual(Object.keys(STEPS));
  for (section of SECTIONS) {
    await test.step(section.heading, STEPS[section.heading]);
    expect(section, 'all that the section says has been followed').toMatchObject({ blocks: [], terms: [] });
  }

  expect(status(cwd)).toEqual([]);
  const hub = join(scratch, 'hub/lander.git');
  expect(git(hub, 'rev-parse', 'training', 'main')).toBe(git(cwd, 'rev-parse', 'HEAD', 'HEAD^'));
});
