/** A square that faces an eye at the origin, with its top left at `x`, `y`. */
function square(tags: string, x: number, y: number, z: number, side: number) {
  const corners = [0, 1, 2, 3].map((corner) => [corner % 2, corner >> 1]);
  const vertices = corners.map(([u = 0, v = 0]) => `${x + u * side} ${y - v * side} ${z} 0 0 -1 ${u} ${v}\n`);
  return `${tags}\nGEOM 4 2\n${vertices.join('')}0 1 2\n2 1 3\n`;
}

/** `WALL` is 2 m square and 1 m ahead. `SHELF` is 25 cm square, and halfway there. */
export const WALL = `MSHX1\nGROUPS 2\n${square('LABEL WALL', -1, 1, 1, 2)}${square('LABEL SHELF', 0.5, 0.125, 0.5, 0.25)}`;

export function wallWith(...textures: string[]) {
  return `${WALL}MATERIALS 0\nTEXTURES ${textures.length}\n${textures.join('\n')}\n`;
}

export const COCKPIT = '[cockpits.Cabin]\nmesh = "wall"\neyes.pilot.position = [0, 0, 0]\n';

export function hotspotText(name: string, keys: string) {
  return `\n[hotspots.${name}]\ncockpit = "Cabin"\n${keys}\n`;
}

export function sphereKeys(centre: readonly number[], radius: number) {
  return `sphere.centre = [${centre.join(', ')}]\nsphere.radius = ${radius}`;
}

export function quadKeys(corners: readonly (readonly number[])[]) {
  const names = ['top_left', 'top_right', 'bottom_left', 'bottom_right'];
  return corners.map((corner, index) => `quad.${names[index]} = [${corner.join(', ')}]`).join('\n');
}

/** Of a square that faces the eye, in Orbiter's order. */
export function cornersAt(x: number, y: number, z = 1, side = 0.125) {
  return [0, 1, 2, 3].map((corner) => [x + (corner % 2) * side, y - (corner >> 1) * side, z]);
}
