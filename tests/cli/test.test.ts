import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { panelText } from '$lib/project/test-designer';
import { expect, it } from 'vitest';
import { panelwright, tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';
import { tables } from '../systems/rig';

const PROJECT = {
  ...TEXTURES,
  'Base.toml': [
    panelText('Main'),
    tables('controls', { Fuse: { kind: 'breaker', default: 'IN' }, 'Go-1': { kind: 'button' } }),
    tables('systems', {
      Battery: { kind: 'supply' },
      Feed: { kind: 'breaker', from: 'Battery', to: 'Bus', control: 'Fuse' },
      Bus: { kind: 'bus' },
      Went: { kind: 'latch', 'bind.set': '`Go-1`.pressed' },
      Ratio: { kind: 'formula', 'bind.value': '1 / Echo.count' },
      Echo: { kind: 'listener', channel: 'loop', relay_to: 'loop' },
    }),
  ].join('\n'),
  'Low.rev.toml': 'extends = "Base"\nmissions = ["Apollo 13"]\n[[change]]\nsystem = "Battery"\nset.volts = 24\n',
  'Shared.rev.toml': 'extends = "Base"\nabstract = true\n',
};

const steps = (...all: string[]) => all.map((step) => `[[step]]\n${step.replaceAll('; ', '\n')}\n`).join('');
const VOLTS = steps('wait_s = 1.5', 'expect = "Bus.volts"; is = 28; tolerance = 0.5');

function results(cases: Record<string, string | Uint8Array>, ...more: string[]) {
  const { status, stdout } = panelwright(['test', tempFolder({ ...PROJECT, ...cases }), '--format', 'json', ...more]);
  return { status, ...JSON.parse(stdout) };
}

it('runs each case on every built revision, and gives the line, the time, and expected against seen', () => {
  const dir = tempFolder({ ...PROJECT, 'cases/volts.test.toml': `name = "<Bus> & \\"co\\""\n${VOLTS}` });
  const { status, stdout } = panelwright(['test', '.', '--junit', 'out/junit.xml'], dir);
  const message = 'Expected Bus.volts to be 28 ± 0.5, but saw 24.';
  expect([status, ...stdout.split('\n')]).toEqual([
    1,
    'passed <Bus> & "co" (in Base)',
    'failed <Bus> & "co" (in Low)',
    `  ${join('cases', 'volts.test.toml')}:5:1: At 1.50 s: ${message}`,
    '1 of 2 passed.',
    '',
  ]);
  const xml = readFileSync(join(dir, 'out/junit.xml'), 'utf8');
  expect(xml).toContain('<testsuites name="panelwright" tests="2" failures="1" errors="0">');
  expect(xml).toContain('name="&#60;Bus&#62; &#38; &#34;co&#34; (Low)" file="cases/volts.test.toml" line="5">');
  expect(xml).toContain(`<failure message="${message}">cases/volts.test.toml:5 at 1.50 s: ${message}</failure>`);
  expect(panelwright(['test', '.', '--format', 'github'], dir).stdout).toContain(
    '::error file=cases/volts.test.toml,line=5,col=1,',
  );
});

it('does every kind of step, on the chosen revisions, from a file as Windows saves it', () => {
  const all = steps(
    'set = "Go-1"; to = "PRESSED"; for_s = 0.2',
    'expect = "Went && !`Go-1`.pressed"',
    'fail = "Battery"; as = "open"',
    'expect = "Bus.powered"; is = false; within_s = 5; for_s = 1',
    'force = "Bus.volts"; to = 3',
    `expect = "convert(Bus.volts, 'mV')"; is = 3000`,
    'unforce = "Bus.volts"',
    'mend = "Battery"',
    'expect = "Bus.volts"; is = 24; tolerance = 0.001; within_s = 1',
  );
  const cases = {
    'All.TEST.toml': `\uFEFFmissions = "Apollo 13"\n${all}`.replaceAll('\n', '\r\n'),
    'other.test.toml': VOLTS,
  };
  expect(results(cases, '--case', 'all')).toEqual({
    status: 0,
    results: [{ file: 'All.TEST.toml', name: 'All', revision: 'Low', status: 'passed', seconds: 1.24 }],
  });
});

it('says what is wrong with a case, at its line', () => {
  const FINE = 'expect = "true"';
  const faults: [text: string | Uint8Array, line: number, status: string, message: string][] = [
    [steps('wait_s = 1'), 1, 'error', 'expects nothing'],
    ['[step]\nexpect = "true"\n', 1, 'error', 'two pairs of brackets'],
    [steps('wait = 1', FINE), 1, 'error', 'Did you mean "wait_s"?'],
    [steps('wait_s = "1"', FINE), 2, 'error', 'without quotes'],
    [steps('wait_s = 1e9', FINE), 2, 'error', 'at most 86400'],
    [steps('wait_s = 1; expect = "true"'), 3, 'error', 'both wait_s and expect'],
    [steps('expect = "Bus.volts"; is = 28; tolerence = 1'), 4, 'error', 'Did you mean "tolerance"?'],
    [steps('expect = "Bus.volts"; is = nan'), 3, 'error', 'must be a text, a number'],
    [steps('set = "Fuse"', FINE), 1, 'error', 'has no to'],
    [`revisions = ["Bose"]\n${VOLTS}`, 1, 'error', 'Did you mean "Base"?'],
    [`revisions = []\n${VOLTS}`, 1, 'error', 'runs on no revision'],
    [`format = 2\n${VOLTS}`, 1, 'error', 'Update Panelwright'],
    [Buffer.from(VOLTS, 'utf16le'), 1, 'error', 'UTF-16'],
    [steps('expect = "Buss.volts"'), 2, 'failed', 'Did you mean "Bus"?'],
    [steps(`expect = "Fuse != 'out'"`), 2, 'failed', 'none of its positions'],
    [steps('set = "Fuse"; to = "OFF"', FINE), 2, 'failed', 'It has "OUT" and "IN".'],
    [steps('expect = "Fuse"; is = "In"'), 2, 'failed', 'Fuse is never "In". It has "OUT" and "IN".'],
    [steps('expect = "Fuse"'), 2, 'failed', 'Fuse is never true. It has "OUT" and "IN".'],
    [steps('force = "Fuse"; to = "Out"', FINE), 2, 'failed', 'Fuse is never "Out".'],
    [steps('set = "Bus.volts"; to = 1', FINE), 2, 'failed', 'Use force.'],
    [steps('force = "Bus.powered"; to = "yes"', FINE), 2, 'failed', 'takes true or false'],
    [steps('fail = "Feed"; as = "short"', FINE), 2, 'failed', 'It can be open or welded.'],
    [steps('set = "Fuse"; to = "OUT"', 'expect = "!Bus.powered"'), 5, 'failed', 'No time has passed'],
    [
      steps('set = "Fuse"; to = "OUT"', 'expect = "Bus.powered"; for_s = 1'),
      5,
      'failed',
      'true for 1 s, but saw false. Behind it: Fuse is OUT.',
    ],
    [
      steps('expect = "Ratio"; is = 0'),
      2,
      'failed',
      'saw a broken signal. Behind it: bind.value of Ratio has no value',
    ],
    [steps('expect = "Bus.volts"'), 2, 'failed', 'but saw 28'],
    [steps('send = "lop"', FINE), 2, 'failed', 'Did you mean "loop"?'],
    [steps('send = "loop"', 'wait_s = 1', FINE), 4, 'failed', 'A storm of events'],
  ];
  const cases = Object.fromEntries(faults.map(([text], index) => [`${index + 10}.test.toml`, text]));
  expect(results(cases, '--revision', 'Base')).toMatchObject({
    status: 1,
    results: faults.map(([, line, status, message]) => ({
      status,
      failure: { line, message: expect.stringContaining(message) },
    })),
  });
});

it('does not pass on a revision with errors, or without any case', () => {
  const broken = {
    'Low.rev.toml': 'extends = "Base"\n[[remove]]\nsystem = "Gone"\n',
    'a.test.toml': steps('expect = "true"'),
  };
  expect(results(broken)).toMatchObject({
    status: 1,
    results: [
      { status: 'passed' },
      { status: 'error', failure: { message: expect.stringContaining('Low.rev.toml:2') } },
    ],
  });
  expect(results({})).toMatchObject({ status: 2, error: expect.stringContaining('has no cases') });
});
