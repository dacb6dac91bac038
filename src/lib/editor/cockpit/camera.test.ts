import { distance, plus, unit, type Vector } from '$lib/model/cockpit/vectors';
import { expect, test } from 'vitest';
import { ballAround, framing, Lens, turnedAbout, type Camera } from './camera';

const CAMERA: Camera = { position: [0.2, 1, -1], direction: unit([0.3, -0.4, 1]), fovDeg: 50 };
const near = ({ x, y }: { x: number; y: number }) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

test('looking forward, x shows to the right and y upwards', () => {
  const lens = new Lens({ position: [0, 0, 0], direction: [0, 0, 1], fovDeg: 90 }, 400, 200);
  expect(lens.project([1, 1, 2])).toEqual(near({ x: 250, y: 50 }));
  expect([lens.shows([1, 1, 2]), lens.shows([1, 1, -2]), lens.shows([9, 1, 2])]).toEqual([true, false, false]);
});

test.each([CAMERA.direction, [0, 1, 0]] as Vector[])(
  'a ray leads back to its pixel, looking along %d %d %d',
  (...direction) => {
    const lens = new Lens({ ...CAMERA, direction }, 640, 480);
    const ray = lens.rayAt({ x: 17, y: 400 });
    expect(lens.project(plus(ray.from, ray.direction, 3))).toEqual(near({ x: 17, y: 400 }));
  },
);

test('an orbit leaves its pivot where it shows, and does not tip over', () => {
  const pivot: Vector = [0.5, 0.2, 1];
  const camera = turnedAbout(CAMERA, pivot, 1, -9);
  expect(new Lens(camera, 640, 480).project(pivot)).toEqual(near(new Lens(CAMERA, 640, 480).project(pivot)));
  expect(distance(camera.position, pivot)).toBeCloseTo(distance(CAMERA.position, pivot));
  expect(camera.direction[1]).toBeCloseTo(-1);
});

test('framing shows all of the points', () => {
  const points: Vector[] = [
    [-3, 0, 1],
    [2, 5, 4],
  ];
  const lens = new Lens(
    framing(ballAround(points) ?? { centre: [0, 0, 0], radius: 0 }, CAMERA.direction, 40),
    300,
    300,
  );
  expect(points.map((point) => lens.shows(point))).toEqual([true, true]);
  expect(ballAround([])).toBeUndefined();
});
