import { surveyProject } from '$lib/project/check';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readings } from '../systems/flight';
import type { Written } from '../systems/rig';
import { MECHANICS } from './traverse';
import { block, point, shape, yard } from './yard';

const ROOT = point('root', [0, 0, 0], [0, 0, -1]);
const BASE = block(point('front', [0, 0, 0.3], [0, 0, 1]));
const link = (more: Written = {}): Written => ({ kind: 'link', parent: 'Base', ...ROOT, ...more });
const joint = (more: Written) => link({ kind: 'joint', ...shape('box', [0.1, 0.1, 0.1]), ...more });
const contact = (more: Written) => ({ kind: 'contact_point', body: 'Base', ...more });
const TIP = { point: 'root', ...point('tip', [0, 0, 1], [0, 0, 1]) };

// prettier-ignore
it.each<[Record<string, Written>, string]>([
  [{ Bad: link({ ...TIP, parent: 'Next' }), Next: link({ ...TIP, parent: 'Bad' }) }, 'bad-assembly at parent: System "Bad" is attached to Next, which is attached to Bad, in a circle.'],
  [{ Bad: link({ ...TIP, parent: 'Bad' }) }, 'bad-assembly at parent: System "Bad" is attached to Bad, in a circle.'],
  [{ Arm: link({ parent_point: 'front' }), Bad: link({ parent_point: 'front' }) }, 'bad-assembly at parent_point: System "Bad" uses Base’s attachment point "front" a second time: it is where Arm is attached.'],
  [{ Arm: link(), Bad: link({ parent: 'Arm', parent_point: 'root' }) }, 'bad-assembly at parent_point: System "Bad" uses Arm’s attachment point "root" a second time: it is where it is attached to Base.'],
  [{ Bad: link({ kind: 'tool' }) }, 'bad-assembly at grip: System "Bad" uses its own attachment point "root" a second time'],
  [{ Bad: link({ 'attachments.root.up': [0, 1, 1] }) }, 'bad-assembly at attachments.root.up: System "Bad" has 135° between the direction and the up vector of the attachment point "root".'],
  [{ Bad: link({ 'attachments.root.direction': [0, 0, 0] }) }, 'bad-assembly at attachments.root.direction: System "Bad" has attachments.root.direction = [0, 0, 0], which is no direction.'],
  [{ Bad: link({ 'attachments.root.type': 'axle' }) }, 'bad-assembly at parent_point: System "Bad" has a point of the type "axle", and cannot join one without a type on Base.'],
  [{ Bad: link({ parent_point: 'frnt' }) }, 'names "frnt", which is none of Base’s attachment points. Did you mean "front"?'],
  [{ Bad: link(point('tip', [0, 0, 1], [0, 0, 1])) }, 'does not say in point which of its own attachment points it uses. Name root or tip.'],
  [{ Bad: link({ parent: 'Yard' }) }, 'unknown-system at parent'],
  [{ Bad: link({ kind: 'joint' }) }, 'bad-value at mass_kg: System "Bad" has no mass, or no inertia.'],
  [{ Bad: joint({ inertia_kg_m2: [1, 1, 5] }) }, 'has inertia_kg_m2 = [1, 1, 5], which no body has.'],
  [{ Bad: joint({ limits: [30, -30] }) }, 'bad-value at limits'],
  [{ Bad: joint({ limits: [0, 30], start_at: 45 }) }, 'starts at 45, beyond its limits.'],
  [{ Bad: joint({ 'shapes.main.size_m': [1, 0, 1] }) }, 'Make each side at least 0.005 m.'],
  [{ Bad: joint({ 'shapes.more.type': 'sphere' }) }, 'missing-key at shapes.more.type: System "Bad" has no size for the shape "more".'],
  [{ Bad: joint({ 'shapes.main.size_m': [1, 1] }) }, 'wrong-type at shapes.main.size_m'],
  [{ Bad: joint({ 'parameters.length.value': 1, 'shapes.main.size_m': [1, 1, 'lenght'] }) }, 'but no parameter "lenght". Did you mean "length"?'],
  [{ Bad: joint({ 'shapes.main.offset_m': [1, 1, '1 / 0'] }) }, 'has the formula "1 / 0" in shapes.main.offset_m, which gives no number.'],
  [{ Bad: contact({ force_table: [[0.2, 10], [0.1, 20]] }) }, 'has the row [0.1, 20] in its force_table.'],
  [{ Bad: contact({ force_table: [[20_000, 0.25], [42_000, 0.8]] }) }, 'has a stroke of 42000 m in its force_table.'],
  [{ Bad: contact({ type: 'wheel' }) }, 'is a wheel, but not one round shape.'],
  [{ Bad: contact({ shape: 'mian' }) }, 'names "mian", which is no shape of Base.'],
  [{ Bad: contact({ friction: 0.3, sliding_friction: 0.5 }) }, 'has more friction when it slides'],
  [{ Bad: block({ place: 'Orbit' }) }, 'is to start on the ground, but Orbit has none.'],
  [{ Bad: block({ position_m: [0, 0, 1e9] }) }, 'too-large at position_m'],
  [{ Bad: { kind: 'terrain', 'rocks.coverage_percent': 30, 'rocks.size_m': 0.02 } }, 'rocks, and the limit is 2,000.'],
  [{ Bad: { kind: 'deformable', place: 'Yard', size_m: [2, 2, 2], mass_kg: 1, pressure_kpa: 100 } }, 'Give it at least 8.8 kg, or less pressure.'],
])('refuses %j, leaves it out, and runs the rest', (systems, problem) => {
  const { problems, wait, run, id, read } = yard({ Base: BASE, ...systems });
  expect(problems()).toEqual([expect.stringContaining(problem)]);
  wait();
  expect([run.partOf(id('system:Bad')), read('Base.touching')]).toEqual([undefined, true]);
});

// prettier-ignore
it.each<[Record<string, Written>, string]>([
  [{ Odd: joint({ mass_kg: 7300, inertia_kg_m2: [0.02, 0.02, 0.02] }) }, 'unlikely-mechanics at inertia_kg_m2'],
  [{ Odd: contact({ position_m: [0, -1, 0], direction: [0, 1, 0] }) }, 'points back towards the centre of Base.'],
  [{ Hub: joint(shape('cylinder', [0.1, 0.1, 0.1])), Odd: contact({ body: 'Hub', type: 'wheel' }) }, 'is not round about the axis of Hub.'],
  [{ Odd: { kind: 'terrain', gravity: 1.62 } }, 'Did you mean "gravity_m_s2"?'],
])('doubts %j, and runs it', (systems, problem) => {
  const { problems, run, id } = yard({ Base: BASE, ...systems });
  expect(problems()).toEqual([expect.stringContaining(problem)]);
  expect(run.partOf(id('system:Odd'))).toBeDefined();
});

it('leaves out two that have one name', () => {
  const { designer, id, run, wait, read } = yard({
    Base: BASE,
    Other: block({ position_m: [2, 0, 0] }),
    Foot: contact({}),
  });
  // As when two people who are apart each choose the name.
  designer.model.apply([
    { revision: designer.revision('Base'), entity: id('system:Foot'), field: 'name', value: 'Other' },
  ]);
  run.load(designer.view('Base'));
  wait();
  expect([read('Other.touching'), read('Base.touching')]).toEqual([undefined, true]);
});

it('takes the one attachment point that nothing else names', () => {
  const two = point('tip', [0, 0, 1], [0, 0, 1]);
  const { problems, number } = yard({
    Base: BASE,
    Arm: link(two),
    Hand: link({ ...two, kind: 'tool', grip: 'tip', parent: 'Arm', parent_point: 'tip' }),
  });
  expect([problems(), number('Hand.z')]).toEqual([[], expect.closeTo(1.3)]);
});

it('gives the line of the key', () => {
  const { designer } = yard({ Base: BASE, Bad: link({ 'attachments.root.up': [0, 1, 1] }) });
  const problem = surveyProject(designer.project).found.find(({ problem }) => problem.code === 'bad-assembly')?.problem;
  expect(new TextDecoder().decode(designer.folder.read('Base.toml')).split('\n')[(problem?.line ?? 0) - 1]).toBe(
    'attachments.root.up = [0,1,1]',
  );
});

it('runs on through any one edit of any key, with every signal sound or broken', () => {
  const bench = yard(MECHANICS);
  const number = fc.constantFrom(0, -1, 1, 0.001, 0.02, 7, 999, 1e7, 1e9, 1e300);
  const value = fc.oneof(
    number,
    fc.boolean(),
    fc.constantFrom('', 'Chassis', 'Orbit', 'slide', 'wheel', 'pad', 'sphere', 'top'),
    fc.array(number, { minLength: 2, maxLength: 3 }),
    fc.constant(undefined),
  );
  const places = bench.run.view
    .all('system')
    .flatMap(({ name, kind }) =>
      (kind?.fields ?? []).map(({ key }) => ({ address: `system:${name}`, key: key.replace('*', 'main') })),
    );
  bench.set('B');
  fc.assert(
    fc.property(fc.constantFrom(...places), value, ({ address, key }, wanted) => {
      const before = bench.run.view.entity(bench.id(address))?.written.get(key);
      for (const each of [wanted, before]) {
        bench.edit(address, { [key]: each });
        bench.wait();
        expect(
          Object.values(readings(bench.run)).filter(
            (reading) => typeof reading === 'number' && !Number.isFinite(reading),
          ),
        ).toEqual([]);
      }
    }),
    { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 40) },
  );
});
