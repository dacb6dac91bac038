// The same objects as in the usual scene, laid out in the ways that would show work that grows with their square.
import { projectOf, ROOT, sceneOf, SPRITE, USUAL } from './cockpit';

type Files = ReturnType<typeof projectOf>;

const OBJECTS_ON_A_PANEL = 50;

/** All on a panel of the usual size. Ten times the usual number then overlap their neighbours. */
export function crowdedProject(count: number): Files {
  const [roomy, { width, height }] = [sceneOf(count), sceneOf(USUAL)];
  const objects = roomy.objects.map(({ name, x, y }) => ({
    name,
    x: Math.floor((x * width) / roomy.width),
    y: Math.floor((y * height) / roomy.height),
  }));
  return projectOf({ ...roomy, width, height, objects });
}

/** On a ring of many small panels, each object with its size, texture and frames written out. */
export function spreadProject(count: number): Files {
  const [scene, small] = [sceneOf(count), sceneOf(OBJECTS_ON_A_PANEL)];
  const panels = Math.ceil(count / OBJECTS_ON_A_PANEL);
  const look = `width = ${SPRITE.width}\nheight = ${SPRITE.height}\ntexture = "toggle.png"\nframes = [[0, 0], [${SPRITE.width}, 0]]\n`;
  const tables = Array.from({ length: panels }, (_, panel) => [
    `[[panels]]\nname = "Panel${panel}"\nwidth = ${small.width}\nheight = ${small.height}\ntexture = "back.png"\n` +
      `neighbor.left = "Panel${(panel + panels - 1) % panels}"\nneighbor.right = "Panel${(panel + 1) % panels}"\n`,
    ...small.objects.flatMap(({ x, y }, index) => {
      const object = scene.objects[panel * OBJECTS_ON_A_PANEL + index];
      return object ? `[[panels.objects]]\nname = "${object.name}"\npos2d.x = ${x}\npos2d.y = ${y}\n${look}` : [];
    }),
  ]);
  return { ...projectOf(scene), [`${ROOT}.toml`]: ['definitions = ["controls.toml"]\n', ...tables.flat()].join('\n') };
}
