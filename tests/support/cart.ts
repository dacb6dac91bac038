import { encode } from 'fast-png';
import { RIG } from './rig';

export function heightMap(...greys: number[]) {
  return encode({ width: 2, height: 2, channels: 1, data: Uint8Array.from(greys) });
}

const CORNERS = { FrontRight: [1, 1], FrontLeft: [-1, 1], RearRight: [1, -1], RearLeft: [-1, -1] };

const wheel = ([name, [x, z]]: [string, number[]]) => `
[systems.Cart.attachments.${name}]
position_m = [${0.5 * x}, 0, ${0.7 * z}]
direction = [${x}, 0, 0]

[systems.${name}]
kind = "joint"
parent = "Cart"
parent_point = "${name}"
mass_kg = 4
mirrored = ${x < 0}
shapes.tyre = { type = "cylinder", size_m = [0.5, 0.15, 0.5], orientation_deg = [0, 0, 90] }
attachments.hub = { position_m = [-0.1, 0, 0], direction = [-1, 0, 0] }

[systems.${name}Tyre]
kind = "contact_point"
type = "wheel"
body = "${name}"

[systems.${name}Motor]
kind = "motor"
joint = "${name}"
from = "Power"
top_speed = 240
strength = 120
bind.drive = "Vent == 'OPEN'"
`;

/** The rig with a cart on a height map, which drives while `Vent` is open. A crate falls when `Horn` is pressed. */
export const CART = {
  ...RIG,
  'textures/hills.png': heightMap(0, 40, 90, 20),
  'Rig.toml': `${RIG['Rig.toml']}
[systems.Yard]
kind = "terrain"
height_map = "hills.png"
rocks.coverage_percent = 2

[systems.Power]
kind = "supply"

[systems.Crate]
kind = "payload"
place = "Yard"
position_m = [2, 1, 0]
shapes.main.size_m = [0.4, 0.4, 0.4]
bind.held = "Horn == 'OFF'"

[systems.Cart]
kind = "base"
place = "Yard"
on_ground = true
mass_kg = 100
shapes.deck.size_m = [1, 0.2, 1.6]
${Object.entries(CORNERS).map(wheel).join('')}`,
};
