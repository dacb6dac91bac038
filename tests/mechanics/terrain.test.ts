import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodePng } from '$lib/formats/image/encode';
import { MAX_OBSTACLES } from '$lib/model/limits';
import { Mechanics } from '$lib/runtime/systems/mechanics/engine/mechanics';
import { panelText } from '$lib/project/test-designer';
import { describe, expect, it } from 'vitest';
import { panelwright, tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';
import { tables, type Written } from '../systems/rig';
import { block, errorOf, rover, shape, yard } from './yard';

describe('the ground', () => {
  /** Where a small cube comes to rest. */
  const heightAt = (terrain: Written, x: number, z: number) => {
    const { wait, number } = yard(
      { Cube: block({ on_ground: false, position_m: [x, 0.4, z], ...shape('box', [0.02, 0.02, 0.02]) }) },
      terrain,
    );
    wait(0.6);
    return Number((number('Cube.y') - 0.01).toFixed(2)) + 0;
  };

  it.each([0.2, -0.3])('has steps and bumps of %d m, over the full width or one half', (height) => {
    const step = { 'obstacles.o.height_m': height };
    expect([heightAt(step, -1, 1.9), heightAt(step, -1, 2.1), heightAt(step, 1, 30)]).toEqual([0, height, height]);
    const bump = { ...step, 'obstacles.o.type': 'bump', 'obstacles.o.length_m': 4, 'obstacles.o.side': 'left' };
    expect([heightAt(bump, -0.1, 4), heightAt(bump, 0.1, 4), heightAt(bump, -1, 6.1)]).toEqual([height, 0, 0]);
  });

  it('rises towards the heading of its slope', () => {
    const slope = { slope_deg: 5, slope_heading_deg: 90 };
    expect([heightAt(slope, 2, 0), heightAt(slope, 0, 2), heightAt(slope, -2, 0)]).toEqual([0.17, 0, -0.17]);
  });

  it('takes the most rocks and obstacles at once', () => {
    const bumps = Array.from({ length: MAX_OBSTACLES }, (_, index) => [
      [`obstacles.o${index}.type`, 'bump'],
      [`obstacles.o${index}.height_m`, 0.1],
      [`obstacles.o${index}.at_m`, 2 + index],
    ]);
    const rocks = { 'rocks.coverage_percent': 40, 'rocks.size_m': 0.18 };
    expect(heightAt({ ...rocks, ...Object.fromEntries(bumps.flat()) }, 9, 21.25)).toBe(0.1);
  });

  it('has rocks that cover their share of the field, apart, and the same for a seed', () => {
    const rocksOf = (seed: number) => {
      const { run } = yard({}, { 'rocks.coverage_percent': 12, 'rocks.size_m': 0.3, 'rocks.seed': seed });
      return run.world.medium(Mechanics).scene.grounds.get('Yard')?.rocks ?? [];
    };
    const rocks = rocksOf(5);
    expect(
      errorOf(
        rocks.reduce((sum, { radius }) => sum + Math.PI * radius ** 2, 0),
        0.12 * 60,
      ),
    ).toBeLessThan(0.01);
    expect(
      rocks.filter(
        ({ radius, centre: [x, , z] }) => radius > 0.15 || radius < 0.05 || Math.abs(x) > 3 || z < 1.5 || z > 11.5,
      ),
    ).toEqual([]);
    const overlapping = rocks.filter((a) =>
      rocks.some(
        (b) => a !== b && Math.hypot(a.centre[0] - b.centre[0], a.centre[2] - b.centre[2]) < a.radius + b.radius,
      ),
    );
    expect(overlapping).toEqual([]);
    expect(rocksOf(6)).not.toEqual(rocks);
  });
});

/** 3 x 3 pixels: white along the top, and black along the bottom. */
const RAMP = encodePng({
  width: 3,
  height: 3,
  data: Uint8ClampedArray.from([254, 127, 0].flatMap((grey) => Array(3).fill([grey, grey, grey, 255]).flat())),
});

const PROJECT = {
  ...TEXTURES,
  'textures/Ramp.png': RAMP,
  'Base.toml': [
    panelText('Main'),
    tables('controls', {
      A: { kind: 'toggle', positions: ['OFF', 'ON'] },
      Fuse: { kind: 'breaker', default: 'IN', rating_amps: 50 },
    }),
    tables('templates', { Field: { kind: 'terrain', 'obstacles.wall.height_m': 1, 'obstacles.wall.at_m': 1.5 } }),
    tables('systems', {
      Yard: { template: 'Field', gravity_m_s2: 3.7, friction: 0.5 },
      Cell: { kind: 'supply' },
      Feed: { kind: 'breaker', from: 'Cell', to: 'Power', control: 'Fuse' },
      Power: { kind: 'bus' },
      ...rover({}, { top_speed: 240 }),
    }),
  ].join('\n'),
};
const DEFAULTS = '[defaults]\nvehicle = "Chassis"\nspeed_m_s = 0.8\ngoal_m = 2.5\nlimits.time_s = 8\n';
const drives = (...all: string[]) => all.map((drive) => `[[drive]]\n${drive.replaceAll('; ', '\n')}\n`).join('');

function results(cases: Record<string, string>, more: Record<string, string> = {}) {
  const { status, stdout } = panelwright(['test', tempFolder({ ...PROJECT, ...more, ...cases }), '--format', 'json']);
  return { status, ...JSON.parse(stdout) };
}

describe('terrain cases', () => {
  it('pass a slope that the friction allows, and fail one that it does not, with the reason', () => {
    const text = `name = "Slopes"\n${DEFAULTS}${drives('name = "24°"; terrain.slope_deg = 24; speed_m_s = 0.1; goal_m = 0.6', 'name = "28°"; terrain.slope_deg = 28')}`;
    const dir = tempFolder({ ...PROJECT, 'slopes.test.toml': text });
    const { status, stdout } = panelwright(['test', '.', '--junit', 'junit.xml'], dir);
    expect([status, ...stdout.split('\n')]).toEqual([
      1,
      'passed Slopes: 24° (in Base)',
      expect.stringMatching(
        /^ {7}reached after 6\.\d+ s and 0\.6 m, on 0\.\d+ Wh\. At worst roll 0°, pitch 24°, drift 0 m\. Strikes: 0\.$/,
      ),
      'failed Slopes: 28° (in Base)',
      expect.stringMatching(/^ {7}slipped after 3 s and 0 m/),
      '  slopes.test.toml:12:1: At 3.00 s: Expected the outcome "reached", but it was "slipped". FrontLeftTyre, FrontRightTyre, RearLeftTyre and RearRightTyre slipped at 0 of 2.5 m. A slope of 28° needs a friction of 0.53, and there is 0.5.',
      '1 of 2 passed.',
      '',
    ]);
    expect(readFileSync(join(dir, 'junit.xml'), 'utf8')).toContain('<system-out>reached after 6.');
  });

  it('end in each outcome for its own cause', () => {
    const { status, results: all } = results({
      'a.test.toml':
        DEFAULTS +
        drives(
          'name = "up"; terrain.slope_deg = 10',
          'name = "map"; terrain.height_map = "ramp.png"; terrain.relief_m = 10; terrain.ground_m = 50; start.orientation_deg = [11, 0, 0]',
          'outcome = "rolled"; limits.roll_deg = 5; terrain.obstacles.o.height_m = -0.2; terrain.obstacles.o.side = "left"; terrain.obstacles.o.at_m = 1',
          'outcome = "pitched"; limits.pitch_deg = 5; terrain.obstacles.o.height_m = -0.14; terrain.obstacles.o.at_m = 1',
          'outcome = "drifted"; limits.drift_m = 0.3; terrain.slope_deg = 30; terrain.slope_heading_deg = 90',
          'outcome = "struck"; limits.strikes = 0; start.position_m = [0, 0, -1]; terrain.obstacles.o = { type = "bump", height_m = 0.2, at_m = 0.1, length_m = 0.8 }; terrain.friction = 1',
          'outcome = "stalled"; terrain.gravity_m_s2 = 60; terrain.slope_deg = 20',
          'name = "the project’s own wall"; outcome = "slipped"',
        ),
      'b.test.toml': `${DEFAULTS}[[step]]\nset = "Fuse"\nto = "OUT"\n${drives('outcome = "timed_out"; limits.time_s = 1')}`,
      'c.test.toml': `[[step]]\nset = "A"\nto = "ON"\n${drives('vehicle = "Chassis"; goal_m = 0.5')}`,
    });
    expect(all.filter((each: { status: string }) => each.status !== 'passed')).toEqual([]);
    expect([status, all.length]).toEqual([0, 10]);
    const [up, map] = all;
    const work = (116 * 3.7 * 2.5 * Math.sin(Math.PI / 18) + 0.5 * 124 * 0.8 ** 2) / 3600;
    expect(up.drive.energy_wh / work).toBeGreaterThan(1);
    expect(up.drive.energy_wh / work).toBeLessThan(1.3);
    expect(map.drive.pitch_deg).toBeCloseTo((Math.atan(0.2) * 180) / Math.PI, 0);
    expect(all[8].drive.reason).toMatch(
      /^After 1 s, Chassis had come 0 of 2.5 m\. No power reaches .* Behind it: Fuse is OUT\.$/,
    );
    expect(all[7].drive.reason).toContain(
      'A step, a rock or a rise is in the way of FrontLeftTyre and FrontRightTyre.',
    );
  });

  it('say what is wrong with them, and where', () => {
    const wrong = [
      'vehicle = "Chasis"',
      'vehicle = "FrontLeft"',
      'speed_m_s = 5',
      'goal_m = 51',
      'terrain.slope = 5',
      'terrain.slope_deg = 100',
      'terrain.name = "X"',
      'terrain.obstacles.o.side = "left"',
      'terrain.height_map = "none.png"',
      'start.position_m = [0, 0]',
      'start.mass_kg = 1',
      'limits.time = 1',
      'outcome = "reaches"',
      'name = "x"\n[[drive]]\nname = "x"',
    ];
    const files = wrong.map((line, index) => [`${index + 10}.test.toml`, DEFAULTS + drives(line)]);
    const { status, results: all } = results({
      ...Object.fromEntries(files),
      '30.test.toml': DEFAULTS,
      '31.test.toml': '[drive]\ngoal_m = 1',
      '32.test.toml': drives('goal_m = 1'),
    });
    expect(status).toBe(1);
    expect(
      all.map(
        ({ status, failure }: { status: string; failure: { line: number; message: string } }) =>
          `${status} ${failure.line} ${failure.message}`,
      ),
    ).toMatchInlineSnapshot(`
      [
        "error 7 There is no base "Chasis". Did you mean "Chassis"? The revision has Chassis.",
        "error 7 There is no base "FrontLeft". The revision has Chassis.",
        "error 7 With a top_speed of 240° a second, FrontLeftMotor gives only 1.05 m/s.",
        "error 7 The goal is beyond the ground, which ends 50 m from the origin. Raise terrain.ground_m.",
        "error 7 A terrain has no key slope. Did you mean "slope_deg"?",
        "error 7 terrain.slope_deg is 100, but must be at most 80. Write a smaller number.",
        "error 7 A terrain has no key name.",
        "error 7 The terrain does not say how high "o" is. Add height_m. Below 0 it goes down.",
        "error 7 The height map "none.png" is not among the textures, or cannot be read.",
        "error 7 start.position_m is [0, 0], but must be three numbers or formulas, such as [0, 0.5, "length / 2"]. Write three numbers or formulas, such as [0, 0.5, "length / 2"].",
        "error 7 The key start.mass_kg does not belong here. The keys here are name, vehicle, goal_m, speed_m_s, outcome, limits.time_s, limits.roll_deg, limits.pitch_deg, limits.drift_m, limits.strikes, start.position_m, start.orientation_deg, start.on_ground, start.velocity_m_s, start.spin_deg_s and terrain.KEY.",
        "error 7 The key limits.time does not belong here. Did you mean "limits.time_s"? The keys here are name, vehicle, goal_m, speed_m_s, outcome, limits.time_s, limits.roll_deg, limits.pitch_deg, limits.drift_m, limits.strikes, start.position_m, start.orientation_deg, start.on_ground, start.velocity_m_s, start.spin_deg_s and terrain.KEY.",
        "error 7 outcome is "reaches", but must be one of "reached", "slipped", "stalled", "timed_out", "rolled", "pitched", "drifted", "struck". Did you mean "reached"? Write one of these; case matters.",
        "error 9 Two drives are called "x". Give each its own name.",
        "error 1 This terrain case has no drive. Write [[drive]], with two pairs of brackets, above each.",
        "error 1 This terrain case has no drive. Write [[drive]], with two pairs of brackets, above each.",
        "error 1 This drive has no vehicle. Add it here, or under [defaults].",
      ]
    `);
  });

  it('name a wheel that is not driven or not mirrored, and the edge of the ground', () => {
    const revision = (...changes: string[]) =>
      `extends = "Base"\n${changes.map((each) => `${each.replaceAll('; ', '\n')}\n`).join('')}`;
    const { results: all } = results(
      {
        'a.test.toml': `revisions = "Rear"\n${DEFAULTS}${drives('terrain.slope_deg = 22')}`,
        'b.test.toml': `revisions = "Spin"\n[[step]]\nset = "A"\nto = "ON"\n${drives('vehicle = "Chassis"; goal_m = 9; terrain.slope_deg = 0')}`,
        'c.test.toml': `revisions = "Base"\n${DEFAULTS}${drives('terrain = { ground_m = 8, slope_deg = 45, slope_heading_deg = 90, friction = 0.1 }')}`,
      },
      {
        'Rear.rev.toml': revision(...['Left', 'Right'].map((side) => `[[remove]]; system = "Front${side}Motor"`)),
        'Spin.rev.toml': revision(
          ...['Front', 'Rear'].map((end) => `[[change]]; system = "${end}Left"; set.mirrored = false`),
        ),
      },
    );
    expect(all.map(({ drive }: { drive: { reason: string } }) => drive.reason)).toEqual([
      expect.stringMatching(
        /With \d\d% of the weight on driven wheels, a slope of 22° needs a friction of 0\.7\d, and there is 0\.5\.$/,
      ),
      expect.stringContaining('Its wheels are driven against one another'),
      expect.stringContaining('Chassis went over the edge of the ground'),
    ]);
  });

  it('run on each mission with its own mechanics', () => {
    const low = 'extends = "Base"\n[[change]]\nsystem = "Yard"\nset.friction = 0.1\n';
    const { results: all } = results(
      { 'a.test.toml': DEFAULTS + drives('terrain.slope_deg = 10; goal_m = 1') },
      { 'Ice.rev.toml': low },
    );
    expect(
      all.map(
        ({ revision, drive }: { revision: string; drive: { outcome: string } }) => `${revision} ${drive.outcome}`,
      ),
    ).toEqual(['Base reached', 'Ice slipped']);
  });
});
