// A project with two cockpits, and what Orbiter should be told of a cockpit.
import { areaFlagsOf } from '$lib/model/area-flags';
import { areasOf } from '$lib/model/cockpit/areas';
import { plus, type Vector } from '$lib/model/cockpit/vectors';
import { orbiterPanels } from '$lib/model/orbiter-areas';
import type { Project } from '$lib/project/project';
import { TEXTURES } from '../support/memory-project';
import { area, object, panel } from './cases';
import { revisionOf } from './vessel';

const triangle = (label: string) => `LABEL ${label}\nGEOM 3 1\n0 0 1\n0 1 1\n1 0 1\n0 1 2\n`;
const at = (x: number, y: number) => [`pos2d.x = ${x}`, `pos2d.y = ${y}`];

export function pin(name: string, ...lines: string[]): string {
  const corners = ['top_left = [-0.3, 0.7, 1]', 'top_right = [0.4, 0.7, 1.1]', 'bottom_left = [-0.3, 0.1, 0.9]'];
  return [...corners, ...lines].map((line) => `pins.${name}.${line}\n`).join('');
}

export function sphere(name: string, ...lines: string[]): string {
  const usual = ['cockpit = "Cabin"', 'sphere.centre = [0.1, -1e-7, 1]', 'sphere.radius = 0.02'];
  const kept = usual.filter((line) => !lines.some((own) => own.split(' ')[0] === line.split(' ')[0]));
  return [`[hotspots.${name}]`, ...kept, ...lines, ''].join('\n');
}

export const CABIN = {
  ...TEXTURES,
  'meshes/Sub/cabin.msh': `MSHX1\nGROUPS 3\n${['Wall', 'Lever', 'Hatch'].map(triangle).join('')}`,
  'V/Base.toml': [
    'include = ["V/front.toml"]\ndefinitions = ["V/cabin.toml", "V/controls.toml"]\n',
    panel('Side'),
    object('Arm'),
    sphere('"in the \\"entry\\" é"'),
  ].join(''),
  'V/front.toml': [
    panel('Front'),
    object('Top', ...at(20, 20), 'z = 1', 'mouse = ["LBDOWN"]', 'redraw = ["MOUSE"]'),
    object('Guarded', ...at(30, 70), 'guard = { x = -3, y = -20, width = 39, height = 41 }'),
    object('Arm', ...at(60, 8)),
    object('Plate', ...at(60, 40)),
    // Its middle is on the line between two regions.
    object('Astride', ...at(112, 100), 'control = "Top"'),
    area('Hit', ...at(200, 3)),
    area('Dial', ...at(150, 50), 'kind = "gauge"'),
    area('Caption', ...at(150, 80), 'kind = "label"'),
    area('Outside', ...at(252, 60)),
  ].join(''),
  'V/cabin.toml': [
    '[cockpits.Cabin]\nmesh = "Sub/cabin.MSH"\n',
    'eyes.Pilot = { position = [0, 0.4, 0], direction = [0, -1, 3], fov_deg = 75 }\n',
    'eyes."a.b \\"c\\"\\t".position = [1, 0, 0]\n',
    'groups.Lever = { control = "Arm", origin = [0, 0, 1], angles_deg = [-20, 20] }\ngroups.2.hidden = true\n',
    pin('left', 'panel = "Front"', 'region = [0, 0, 128, 128]'),
    pin('Right10', 'panel = "Front"', 'region = [128, 0, 128, 128]'),
    pin('Right9', 'panel = "Front"', 'region = [140.5, 40, 30, 30]'),
    pin('"Été"', 'panel = "Side"'),
    '[cockpits.Bay]\nmesh = "sub/Cabin"\n',
    pin('All', 'panel = "Side"'),
    '[cockpits.Bare]\nmesh = "sub/Cabin"\n',
    sphere('Zulu', 'control = "Arm"'),
    sphere('10', 'mouse = []', 'redraw = ["USER"]'),
    sphere('InBay', 'cockpit = "Bay"', 'sphere.centre = [0, 1e21, 100000000000000000000.0]'),
    '[hotspots.2.quad]\ntop_left = [0, 1, 1]\ntop_right = [1, 1, 1]\nbottom_left = [0, 0, 1]\nbottom_right = [1, 0, 1]\n',
    sphere('Alpha', 'control = ""'),
    '[hotspots.2]\ncockpit = "Cabin"\n',
  ].join(''),
  'V/controls.toml': [
    '[controls.Arm]\nkind = "toggle"\n[controls.Top]\nkind = "button"\n',
    '[controls.Guarded]\nkind = "toggle"\nguard.type = "resetting"\n',
  ].join(''),
  'V/Late.rev.toml': `extends = "V/Base"
change = [
  { panel = "Front", set.name = "Fore" },
  { panel = "Front", object = "Hit", set.pos2d.x = 100 },
  { control = "Top", set.name = "Upper" },
  { cockpit = "Cabin", set.name = "Deck", set.pins.left.top_left = [-0.35, 0.7, 1], set.groups.Hatch.hidden = true },
  { hotspot = "10", set.name = "Ten", set.sphere.radius = 0.5 },
]
remove = [{ hotspot = "Zulu" }]
add = [{ hotspot = "Added", set = { cockpit = "Deck", control = "Guarded", sphere = { centre = [0, 0, 1], radius = 1 } } }]`,
};

/** The lines that the stand-in for Orbiter has printed, with their numbers as numbers. */
export function toldIn(printed: string) {
  const lines = printed.trim().split(/\r?\n/);
  return lines.map((line) =>
    line
      .trim()
      .split(' ')
      .map((word) => (Number.isNaN(Number(word)) ? word : Number(word))),
  );
}

/** The areas of each cockpit, with their ids and the lines that registering them prints. */
export function expectedOf(project: Project, revision: string, offset: Vector) {
  const view = project.snapshot.model.resolve(revisionOf(project, revision).id);
  let next = orbiterPanels(view, project.textures).flatMap(({ areas }) => areas).length;
  return view.all('cockpit').map((cockpit) =>
    areasOf(view, cockpit, project.textures).map(({ holder, shape }) => {
      const [id, { redraw, mouse }] = [next++, areaFlagsOf(holder)];
      const numbers =
        shape.type === 'sphere'
          ? [...plus(shape.centre, offset), shape.radius]
          : shape.corners.flatMap((corner) => plus(corner, offset));
      const lines = [
        ['vc', id, redraw, mouse],
        [shape.type, id, ...numbers],
      ];
      return { id, name: holder.name, control: view.entity(holder.control ?? '')?.name ?? '', lines };
    }),
  );
}
