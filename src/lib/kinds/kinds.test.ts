import { existsSync } from 'node:fs';
import { catalog } from '$lib/catalog';
import { faultOf } from '$lib/model/checks/values';
import type { Value } from '$lib/model/value';
import { describe, expect, it } from 'vitest';
import { controlKinds } from '.';
import { BROKEN, type Click } from './kind';
import { switchKinds } from './switches';

type Written = Record<string, Value>;

function control(name: string, written: Written = {}) {
  const kind = catalog.controls.get(name);
  if (!kind) throw new Error(`There is no kind ${name}.`);
  const defaults = kind.fields.flatMap((spec): [string, Value][] =>
    spec.default === undefined ? [] : [[spec.key, spec.default]],
  );
  return { kind, fields: new Map([...defaults, ...Object.entries(written)]) };
}

/** The state that each state goes to, in order. */
function moves(name: string, written: Written, click?: Partial<Click>) {
  const { kind, fields } = control(name, written);
  return (fields.get('positions') as string[]).map((_, state) =>
    click
      ? kind.press?.(state, fields, { x: 20, y: 15, width: 40, height: 30, button: 'left', ...click })
      : kind.release?.(state, fields),
  );
}

const THREE = { positions: ['A', 'B', 'C'] };
const [UPPER, MIDDLE, LOWER, LEFT, RIGHT] = [{ y: 0 }, {}, { y: 16 }, { x: 19 }, { x: 21 }];
const OTHER_BUTTON = { button: 'right' } as const;

describe('a press', () => {
  it.each<[string, Written, Partial<Click>, number[]]>([
    ['toggle', {}, UPPER, [1, 1]],
    ['toggle', {}, MIDDLE, [1, 1]],
    ['toggle', {}, LOWER, [0, 0]],
    ['toggle', {}, OTHER_BUTTON, [0, 1]],
    ['toggle', THREE, UPPER, [1, 2, 2]],
    ['toggle', THREE, MIDDLE, [1, 2, 2]],
    ['toggle', THREE, LOWER, [0, 0, 1]],
    ['toggle', { ...THREE, orientation: 'left_down' }, LEFT, [0, 0, 1]],
    ['toggle', { ...THREE, orientation: 'left_down' }, { ...RIGHT, ...LOWER }, [1, 2, 2]],
    ['toggle', { ...THREE, orientation: 'right_down' }, RIGHT, [0, 0, 1]],
    ['toggle', { ...THREE, orientation: 'right_down' }, LEFT, [1, 2, 2]],
    ['toggle', { orientation: 'right_down' }, LEFT, [0, 0]],
    ['toggle', { orientation: 'right_down' }, RIGHT, [1, 1]],
    ['button', {}, MIDDLE, [1, 1]],
    ['button', {}, OTHER_BUTTON, [0, 1]],
    ['breaker', {}, UPPER, [1, 0]],
    ['breaker', {}, LOWER, [1, 0]],
    ['breaker', {}, OTHER_BUTTON, [0, 1]],
    ['rotary', THREE, RIGHT, [0, 0, 1]],
    ['rotary', THREE, { ...LEFT, ...OTHER_BUTTON }, [1, 2, 2]],
    ['rotary', { ...THREE, wrap: true }, MIDDLE, [2, 0, 1]],
    ['rotary', { ...THREE, wrap: true }, OTHER_BUTTON, [1, 2, 0]],
    ['thumbwheel', THREE, UPPER, [1, 2, 2]],
    ['thumbwheel', THREE, LOWER, [0, 0, 1]],
    ['thumbwheel', THREE, OTHER_BUTTON, [0, 1, 2]],
    ['thumbwheel', { ...THREE, horizontal: true }, { ...LEFT, ...LOWER }, [1, 2, 2]],
    ['thumbwheel', { ...THREE, horizontal: true }, RIGHT, [0, 0, 1]],
  ])('on a %s with %j at %j gives %j', (name, written, click, states) => {
    expect(moves(name, written, click)).toEqual(states);
  });

  it('does nothing to an indicator', () => {
    const passive = [...switchKinds, control('gauge').kind].filter((kind) => !kind.press).map(({ name }) => name);
    expect(passive).toEqual(['talkback', 'lamp', 'annunciator', 'placeholder', 'gauge']);
  });
});

describe('a release', () => {
  it.each([
    ['none', [0, 1], [0, 1, 2]],
    ['down', [0, 0], [0, 0, 0]],
    ['up', [1, 1], [2, 2, 2]],
    ['center', [0, 1], [1, 1, 1]],
    ['center_springup', [0, 1], [0, 1, 1]],
    ['center_springdown', [0, 1], [1, 1, 2]],
  ])('with the spring %s gives %j for two positions and %j for three', (spring, two, three) => {
    expect([moves('toggle', { spring }), moves('toggle', { ...THREE, spring })]).toEqual([two, three]);
  });

  it('lets a button go', () => {
    expect(moves('button', {})).toEqual([0, 0]);
  });
});

describe('an indicator', () => {
  it.each<[string, Written, number, string | number | boolean, number]>([
    ['lamp', {}, 0, 28, 1],
    ['lamp', {}, 1, 0, 0],
    ['lamp', {}, 1, 'OFF', 0],
    ['lamp', {}, 0, 'DIM', BROKEN],
    ['talkback', THREE, 0, true, 1],
    ['talkback', THREE, 0, 'C', 2],
    ['talkback', THREE, 0, 3, BROKEN],
    ['gauge', {}, 0, 150, 100],
    ['gauge', {}, 50, -1, 0],
    ['gauge', {}, 50, 'ON', BROKEN],
    ['gauge', { travel_s: 4 }, 50, 100, 75],
    ['gauge', { travel_s: 4 }, 50, 40, 40],
    ['gauge', { travel_s: 4 }, BROKEN, 100, 25],
    ['gauge', { travel_s: 4, max: 8 }, 50, 0, 6],
  ])('%s with %j goes from %d, given %j, to %d in a second', (name, written, from, value, to) => {
    const { kind, fields } = control(name, written);
    expect(kind.input?.follow(from, fields, value, 1)).toBe(to);
  });
});

describe('the catalog', () => {
  it('has samples that are valid, with artwork that exists', () => {
    for (const { name, samples } of controlKinds) {
      for (const sample of samples) {
        const { kind, fields } = control(name, sample.control);
        expect(kind.check?.(fields) ?? []).toEqual([]);
        for (const [key, value] of [...fields, ...Object.entries(sample.placement)]) {
          const spec = catalog.fieldsOf('object', kind, true).get(key);
          expect([key, spec ? faultOf(spec, value) : 'unknown']).toEqual([key, undefined]);
          if (spec?.type === 'texture') expect(existsSync(`static/artwork/${value}`)).toBe(true);
        }
      }
    }
  });

  it('gives each sample a label of its own', () => {
    const labels = controlKinds.flatMap(({ samples }) => samples.map(({ label }) => label));
    expect(labels.filter((label, index) => labels.indexOf(label) !== index)).toEqual([]);
  });

  it('gives a key the same type in every kind', () => {
    for (const kind of [...catalog.controls.values(), ...catalog.systems.values()]) {
      for (const { key, type } of [...kind.fields, ...(kind.placementFields ?? [])]) {
        expect([key, catalog.possibleFields('template').get(key)?.type]).toEqual([key, type]);
      }
    }
  });
});
