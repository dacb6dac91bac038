import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodePng } from '$lib/formats/image/encode';
import type { Vector } from '$lib/model/cockpit/vectors';
import { barePanel, BREAKERS, filled, paintedBreaker, withPatches } from '../support/painted-panel';
import { Cabin } from './support/cabin';
import type { Designer } from './support/designer';
import { expect, test } from './support/fixtures';

const object = (name: string, x: number, y: number, ...more: string[]) =>
  [`# About ${name}.`, '[[panels.objects]]', `name = "${name}"`, `pos2d = { x = ${x}, y = ${y} }  # measured`]
    .concat('texture = "sheet.png"', 'width = 20', 'height = 20', ...more, '')
    .join('\n');
const panel = (name: string, ...more: string[]) =>
  ['[[panels]]', `name = "${name}"`, 'width = 250', 'height = 120', 'texture = "back.png"']
    .concat('camera_direction = "forward"', ...more, '')
    .join('\n');

/** Typed by hand on Windows: comments, inline tables and CRLF must all come back. */
const ROOT = [
  panel('Main', 'neighbor.right = "Side"'),
  object('One', 40, 60, 'frames = [[0, 0], [20, 0]]'),
  object('Two', 100, 60),
  object('Three', 160, 60),
  object('Low', 130, 95),
  object('Under', 200, 5, 'group = "Pair"'),
  object('Over', 210, 12, 'group = "Pair"  # moves with Under'),
  object('Linked', 5, 95, 'template = "Look"', 'color_key = "#00ff00"'),
  '[[panels.areas]]\nname = "Level"\npos2d.x = 225\npos2d.y = 40\nwidth = 20\nheight = 70\n',
  panel('Side', 'neighbor.left = "Main"'),
  '[controls.One]\nkind = "breaker"  # 5 A\n',
  '[controls.Level]\nkind = "linear_gauge"\n',
  '[templates.Look]\ncolor_key = "#ff00ff"\nz = 1\n',
  '[fonts.Plain]\ntexture = "sheet.png"\ncharacters = "01"\ncell.width = 20\ncell.height = 20\n',
  '[controls.Screen]\nkind = "mfd"\n',
  '[cockpits.Cabin]\nmesh = "wall"\neyes.Pilot = { position = [0, 0, 0] }  # seated\n',
  '[hotspots.Patch]\ncockpit = "Cabin"\nquad.top_left = [0.2, 0.3, 1]\nquad.top_right = [0.3, 0.3, 1]',
  'quad.bottom_left = [0.2, 0.2, 1]  # measured\nquad.bottom_right = [0.3, 0.2, 1]\n',
]
  .join('\n')
  .replaceAll('\n', '\r\n');
const MISSION =
  'extends = "Base"\n\n# Moved for reach.\n[[change]]\npanel = "Main"\nobject = "Two"\nset.pos2d.x = 70\n';
const WALL = `MSHX1\nGROUPS 1\nLABEL Wall\nGEOM 4 2\n-.4 .4 1\n.4 .4 1\n-.4 -.4 1\n.4 -.4 1\n0 1 2\n2 1 3\n`;
const ON_WALL: Vector[] = [
  [-0.3, 0.1, 1],
  [-0.1, 0.1, 1],
  [-0.3, -0.1, 1],
  [-0.1, -0.1, 1],
];

interface Case {
  /** The objects to select. */
  on?: string[];
  /** What must have been done before. It is undone afterwards. */
  after?: [label: string, how: Case];
  /** It acts on what `after` has left selected. */
  keepsSelection?: boolean;
  inMission?: boolean;
  panel?: string;
  /** In the cockpit: where to click first, to select, and how many points the command's tool then takes. */
  cockpit?: { at?: Vector; clicks?: number };
  /** Fills in the dialog that the command opens. */
  fill?: (designer: Designer) => Promise<unknown>;
}

const named = (name: string) => (designer: Designer) => designer.dialog.getByLabel('Name').first().fill(name);
const asItOpens = () => Promise.resolve();
const each = (labels: string[], how: Case) => Object.fromEntries(labels.map((label) => [label, how]));
const ONE = { on: ['One'] };
const SUBPANEL: Case['after'] = ['Make sub-panel…', { on: ['One', 'Two'], fill: named('Row') }];

const EDITS: Record<string, Case> = {
  ...each(['Cut', 'Duplicate', 'Delete'], ONE),
  Paste: { after: ['Copy', ONE] },
  'Place again…': { ...ONE, fill: ({ dialog }) => dialog.getByRole('radio', { name: 'Side' }).check() },
  'Repeat…': { ...ONE, fill: asItOpens },
  ...each(
    ['left', 'centres', 'right', 'top', 'middles', 'bottom'].map((edge) => `Align ${edge}`),
    { on: ['One', 'Low'] },
  ),
  ...each(['Distribute horizontally', 'Distribute vertically'], { on: ['Under', 'One', 'Low'] }),
  ...each(['Bring to front', 'Bring forward'], { on: ['Under'] }),
  ...each(['Send to back', 'Send backward', 'Ungroup'], { on: ['Over'] }),
  Group: { on: ['One', 'Two'] },
  ...each(
    ['up', 'down', 'left', 'right'].flatMap((way) => [`Nudge ${way}`, `Nudge ${way} further`]),
    ONE,
  ),
  'Mend the artwork…': { on: ['Two'], inMission: true, fill: asItOpens },
  'Change the lettering…': {
    on: ['Three'],
    inMission: true,
    fill: ({ dialog }) => dialog.getByLabel('Above', { exact: true }).fill('NEW'),
  },
  'Pick frames…': { ...ONE, fill: ({ dialog }) => dialog.getByRole('button', { name: 'Reverse' }).click() },
  'Pick the colour key…': { ...ONE, fill: ({ dialog }) => dialog.getByRole('radio', { name: '#0000c8' }).check() },
  'Make a padded DDS…': { fill: asItOpens },
  'Calibrate…': {
    on: ['Level'],
    async fill({ dialog }) {
      for (const index of [1, 2]) {
        await dialog.getByRole('button', { name: 'Type a point' }).click();
        await dialog.getByLabel(`Value ${index}`).fill(String(index * 100 - 100));
        await dialog.getByLabel(`Position ${index}`).fill(String(index * 30));
      }
    },
  },
  'New font…': { fill: named('Bold') },
  'Edit font…': { fill: named('Figures') },
  'Make template…': { on: ['One', 'Two'], fill: named('Breaker') },
  [SUBPANEL[0]]: SUBPANEL[1],
  'Place template or sub-panel…': { after: SUBPANEL, fill: asItOpens },
  ...each(['Push to template', 'Reset to template', 'Detach from template'], { on: ['Linked'] }),
  'Add to sub-panel': { after: SUBPANEL, on: ['One', 'Three'] },
  'Delete from every use of the sub-panel': { after: SUBPANEL, ...ONE },
  'New system…': { fill: asItOpens },
  'Make a circuit for it…': { ...ONE, fill: asItOpens },
  'Duplicate system': { after: ['New system…', { fill: asItOpens }], keepsSelection: true },
  'New panel…': { fill: named('Aft') },
  'Delete panel…': { panel: 'Side', fill: asItOpens },
  'New revision…': { fill: named('Later') },
  'New cockpit…': { fill: named('Aft') },
  ...each(['Place spheres', 'Place quadrilaterals on faces'], { cockpit: { clicks: 1 } }),
  'Place quadrilaterals by four points': { cockpit: { clicks: 4 } },
  'Pin a panel in a cockpit…': { cockpit: { clicks: 3 }, fill: asItOpens },
  'Make the next corner the top left': { cockpit: { at: [0.25, 0.25, 1] } },
  'Hide or show the group': { cockpit: { at: ON_WALL[0] } },
  'Make this group an MFD screen…': { cockpit: { at: ON_WALL[0] }, fill: asItOpens },
  ...each(['Set the origin by a click', 'Set the axis by a face'], { cockpit: { at: ON_WALL[0], clicks: 1 } }),
  'Set the axis by two points': { cockpit: { at: ON_WALL[0], clicks: 2 } },
  'Set an eye point from this view…': { cockpit: {}, fill: asItOpens },
  'Delete cockpit': { cockpit: {} },
  'Give it a hotspot in the cockpit': { ...ONE, cockpit: { clicks: 1 } },
};

/** These, and those of View, Preview and Select, leave the project as it is. */
const NO_EDITS = [
  ...['Undo', 'Redo', 'Copy', 'Copy link', 'Export', 'Edit template', 'Download a painter’s guide'],
  ...['Lock', 'Unlock', 'Unlock all', 'Hide', 'Show', 'Show all', 'Search and commands…', 'Keyboard shortcuts…'],
  ...['Compare two revisions', 'Next difference', 'Previous difference', 'Revision graph', 'Back to the panel'],
  'Mark what differs',
  // It edits only with a file, which offline.spec.ts gives it and undoes.
  'Load unsaved work…',
  // It writes files, which arrive like any change on disk.
  'Import from the C++…',
  ...['Comment tool', 'Comment here', 'Stop commenting', 'List the comments', 'Comment pins'],
  ...['History', 'Name this version…', 'Invite…'],
];

function layOut(dir: string) {
  mkdirSync(join(dir, 'textures'), { recursive: true });
  mkdirSync(join(dir, 'meshes'));
  const files = {
    'meshes/wall.msh': WALL,
    'Base.toml': ROOT,
    'Mission.rev.toml': MISSION,
    'textures/back.png': encodePng(withPatches(barePanel(), ...BREAKERS.flatMap(paintedBreaker))),
    'textures/sheet.png': encodePng(filled({ x: 0, y: 0, width: 40, height: 20 }, [0, 0, 200]).image),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(dir, name), content);
  return dir;
}

async function select(designer: Designer, names: string[]) {
  await designer.canvas.press('Escape');
  for (const [index, name] of names.entries()) {
    const option = designer.page.getByRole('listbox').getByRole('option', { name: new RegExp(`^${name}\\b`) });
    await option.click({ modifiers: index > 0 ? ['Control'] : [] });
  }
}

async function perform(designer: Designer, label: string, { on = [], keepsSelection, cockpit, fill }: Case) {
  const cabin = new Cabin(designer);
  if (cockpit && on.length === 0) await cabin.open('Cabin');
  else if (!keepsSelection) await select(designer, on);
  if (cockpit?.at) await cabin.click(cockpit.at);
  await designer.command(label);
  if (fill) {
    await fill(designer);
    await designer.dialog.locator('footer button').last().click();
    await expect(designer.dialog).toBeHidden();
  }
  if (!cockpit?.clicks) return;
  await cabin.settle();
  await cabin.click(...ON_WALL.slice(0, cockpit.clicks));
}

test('every command is known to edit or not to', async ({ designer }) => {
  const { page } = designer;
  await page.keyboard.press('Control+k');
  const labels = [];
  for (const group of [
    'Edit',
    'Arrange',
    'Artwork',
    'Templates',
    'Systems',
    'Cockpit',
    'Revisions',
    'Comments',
    'Project',
  ]) {
    await page.getByRole('combobox', { name: 'Search' }).fill(group);
    const rows = page
      .getByRole('option')
      .filter({ has: page.locator('.muted', { hasText: new RegExp(`^${group}( · o\\w+)?$`) }) });
    labels.push(...(await rows.locator('.name').allTextContents()));
  }
  expect(labels.sort()).toEqual([...Object.keys(EDITS), ...NO_EDITS].sort());
});

test('one undo brings back the exported bytes, after every command that edits', async ({ scratch, serve, arrive }) => {
  test.slow();
  const dir = layOut(join(scratch, 'project'));
  const server = await serve(dir);
  const designer = await arrive(server);
  const { page } = designer;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByRole('tab', { name: 'Objects' }).click();
  const address = `${server.url}/api/projects/${await server.home()}/export`;

  async function exported() {
    await expect(designer.saveState).toHaveText('Saved');
    const response = await page.request.post(address, { data: {}, headers: { origin: server.url } });
    expect(response.ok(), await response.text()).toBe(true);
    const names = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.toml'));
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(dir, name), 'utf8')]));
  }
  async function undoTo(files: Record<string, string>) {
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect.poll(exported).toEqual(files);
  }

  const first = await exported();
  expect(first['Base.toml']).toBe(ROOT);
  for (const [label, how] of Object.entries(EDITS)) {
    await test.step(label, async () => {
      if (how.inMission) await designer.chooseFromRevisions('Mission');
      if (how.panel) await designer.openPanel(how.panel);
      if (how.after) await perform(designer, ...how.after);
      const before = how.after ? await exported() : first;
      await perform(designer, label, how);
      await expect.poll(exported).not.toEqual(before);
      await undoTo(before);
      if (how.after && how.after[0] in EDITS) await undoTo(first);
      if (how.inMission) await designer.chooseFromRevisions('Base');
      // Each opening of the 3D view compiles its shader again, in software here.
      if (!how.cockpit || label === 'Delete cockpit') await designer.openPanel('Main');
    });
  }
});
