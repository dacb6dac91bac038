import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import type { Step } from '../model';
import { addPanel, addRevision } from './add';
import { invert } from './undo';

const AREA = '[[panels.areas]]\nname = "Hit"\npos2d = { x = 0, y = 0 }\nwidth = 5\nheight = 5\n';
const ROOT = [panelText('Main'), objectText('Arm'), objectText('Lamp'), AREA, '[controls.Arm]\nkind = "toggle"\n'].join(
  '\n',
);

function open() {
  const designer = new Designer({ 'LM5.toml': ROOT, 'LM10.rev.toml': 'extends = "LM5"\n' });
  designer.export();
  return { designer, undo: (steps: readonly Step[]) => designer.model.apply(invert(designer.model, steps)) };
}

test('undo skips what someone else has changed since', () => {
  const { designer, undo } = open();
  const mine = designer.set('LM5', 'Main/Arm', { z: 1, width: 9 });
  designer.set('LM5', 'Main/Arm', { z: 2 });
  undo(mine);
  expect(designer.fields('LM5', 'Main/Arm').z).toBe(2);
  expect(designer.fields('LM5', 'Main/Arm')).not.toHaveProperty('width');
});

test('half a position is never undone alone', () => {
  const { designer, undo } = open();
  const mine = designer.set('LM5', 'Main/Arm', { 'pos2d.x': 70, 'pos2d.y': 70 });
  designer.set('LM5', 'Main/Arm', { 'pos2d.x': 80 });
  expect(undo(mine)).toEqual([]);
});

test.each(['LM5', 'LM10'])('an undone removal in %s leaves nothing to export', (revision) => {
  const { designer, undo } = open();
  undo(designer.remove(revision, 'Main/Arm'));
  expect(designer.export()).toEqual({});
});

test.each(['LM5', 'LM10'])('an add in %s is undone and redone, again and again', (revision) => {
  const { designer, undo } = open();
  let steps = designer.add(revision, 'Main', 'Rover', {}, { kind: 'breaker' });
  const id = designer.id(revision, 'Main/Rover');
  for (let round = 0; round < 2; round++) {
    steps = undo(steps);
    expect(designer.plan().changes).toEqual([]);
    steps = undo(steps);
    expect(designer.id(revision, 'Main/Rover')).toBe(id);
    expect(designer.fields(revision, 'control:Rover').kind).toBe('breaker');
  }
});

test('an add is undone after it was exported and read again', () => {
  const { designer, undo } = open();
  const steps = designer.add('LM5', 'Main', 'Rover');
  designer.export();
  designer.editByHand('LM5.toml', (text) =>
    text.replace(objectText('Arm'), '').replace(AREA, `${objectText('Arm')}\n${AREA}`),
  );
  undo(steps);
  expect(designer.namesOn('LM5', 'Main')).toEqual(['Lamp', 'Arm', 'Hit']);
});

test('an add that someone has worked on stays, with its control', () => {
  const { designer, undo } = open();
  const mine = designer.add('LM5', 'Main', 'Rover', {}, { kind: 'breaker' });
  designer.set('LM5', 'Main/Rover', { z: 1 });
  expect(undo(mine)).toEqual([]);
});

test('an add that a mission has changed stays', () => {
  const { designer, undo } = open();
  const mine = designer.add('LM5', 'Main', 'Rover');
  designer.set('LM10', 'Main/Rover', { z: 1 });
  expect(undo(mine)).toEqual([]);
});

test('a new panel stays while it holds someone’s object', () => {
  const { designer, undo } = open();
  const mine = designer.model.apply(addPanel(designer.model, designer.revision('LM5'), { name: 'Aft' }).changes);
  const theirs = designer.add('LM5', 'Aft', 'Rover');
  expect(undo(mine)).toEqual([]);
  undo(theirs);
  undo(mine);
  expect(designer.export()).toEqual({});
});

test('a new revision stays while it holds someone’s work or has a child', () => {
  const { designer, undo } = open();
  const derive = (name: string, parent: string) =>
    designer.model.apply(addRevision(designer.model, name, [designer.revision(parent)]).changes);
  const mine = derive('LM11', 'LM5');
  const work = designer.set('LM11', 'Main/Arm', { z: 1 });
  expect(undo(mine)).toEqual([]);
  undo(work);
  const child = derive('LM12', 'LM11');
  expect(undo(mine)).toEqual([]);
  undo(child);
  undo(mine);
  expect(designer.export()).toEqual({});
});
