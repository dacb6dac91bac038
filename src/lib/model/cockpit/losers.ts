// Which areas no click can reach. It tries rays with `pick` itself, so that the two cannot disagree.
import RBush from 'rbush';
import { centreOf, type ClickArea, type Shape } from './areas';
import { pick } from './pick';
import { cross, distance, minus, plus, rayThrough, unit, type Vector } from './vectors';

/** What is left of an area between this many rays is too small to click. */
const RAYS = 200;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The directions in which an area lies from an eye, as a box around their x and y. */
interface Sighting {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
  readonly area: ClickArea;
  readonly order: number;
}

function sight(eye: Vector, area: ClickArea, order: number): Sighting {
  const { shape } = area;
  const centre = centreOf(shape);
  const reach =
    shape.type === 'sphere'
      ? shape.radius
      : Math.max(...shape.corners.slice(0, 3).map((corner) => distance(corner, centre)));
  const share = reach / distance(eye, centre);
  const half = share < 1 ? Math.asin(share) : 2;
  const [x, y] = unit(minus(centre, eye)).map((part) => part || 0) as [number, number];
  return { minX: x - half, minY: y - half, maxX: x + half, maxY: y + half, area, order };
}

/** Spread evenly over the shape. The very centre of a sphere is left out, where even one inside a larger one can win. */
function* aimsAt(shape: Shape, eye: Vector): Generator<Vector> {
  if (shape.type === 'quad') {
    const [origin, topRight, bottomLeft] = shape.corners;
    const [across, down] = [minus(topRight, origin), minus(bottomLeft, origin)];
    for (let ray = 0; ray < RAYS; ray++)
      yield plus(plus(origin, across, (0.5 + ray * GOLDEN) % 1), down, (0.5 + (ray + 0.5) / RAYS) % 1);
    return;
  }
  const ahead = unit(minus(shape.centre, eye));
  const side = unit(cross(ahead, Math.abs(ahead[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]));
  const up = cross(side, ahead);
  for (let ray = 0; ray < RAYS; ray++) {
    const [out, angle] = [shape.radius * Math.sqrt((ray + 0.5) / RAYS), 2 * Math.PI * GOLDEN * ray];
    yield plus(plus(shape.centre, side, out * Math.cos(angle)), up, out * Math.sin(angle));
  }
}

/** The areas that win from none of the eyes, each with those that take its clicks. It has none if it is seen edge on. */
export function losersAmong(areas: readonly ClickArea[], eyes: readonly Vector[]): Map<ClickArea, Set<ClickArea>> {
  const losers = new Map(eyes.length > 0 ? areas.map((area) => [area, new Set<ClickArea>()]) : []);
  for (const eye of eyes) {
    if (losers.size === 0) break;
    const sightings = areas.map((area, order) => sight(eye, area, order));
    const index = new RBush<Sighting>().load(sightings);
    for (const sighting of sightings) {
      const { area } = sighting;
      const winners = losers.get(area);
      if (!winners) continue;
      const rivals = index
        .search(sighting)
        .sort((a, b) => a.order - b.order)
        .map((rival) => rival.area);
      for (const aim of aimsAt(area.shape, eye)) {
        const winner = pick(rivals, rayThrough(eye, aim))?.area;
        if (winner === area) {
          losers.delete(area);
          break;
        }
        if (winner) winners.add(winner);
      }
    }
  }
  return losers;
}
