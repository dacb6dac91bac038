import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { makeCheckout, PANEL_ROOT } from '../support/checkout';
import { corpus } from '../support/corpus';
import { changedLines, commitAll, git, status } from '../support/git';
import { MISSIONS } from '../support/lander';
import { expect, test } from './support/fixtures';

const COCKPITS = [
  {
    title: 'the example',
    isReal: false,
    panelRoot: '',
    /** Its cockpit is listed with them. */
    panels: 5,
    panel: 'MainPanel',
    file: 'Lander/Base/main.toml',
    /** The missions that it already has are built again. */
    alsoChanged: MISSIONS.map((mission) => `${mission}/main.toml`),
    object: { name: 'StageFire', x: 228, y: 732, width: 48, height: 64 },
    positions: ['SAFE', 'FIRE'],
    root: 'Lander/Base',
    mission: 'Lander/Polar',
  },
  {
    title: 'the real lunar module',
    isReal: true,
    panelRoot: `${PANEL_ROOT}/`,
    panels: 14,
    panel: 'LeftPanel',
    file: 'LM/LM5/leftpanel.toml',
    alsoChanged: [],
    object: { name: 'EDStage', x: 863, y: 1175, width: 34, height: 39 },
    positions: ['DOWN', 'UP'],
    root: 'LM/LM5',
    mission: 'LM/LM10',
  },
];

for (const {
  title,
  isReal,
  panelRoot,
  panels,
  panel,
  file,
  alsoChanged,
  object,
  positions,
  root,
  mission,
} of COCKPITS) {
  test(`two designers edit, restart, export and preview ${title}`, async ({ scratch, lander, serve, arrive }) => {
    test.skip(isReal && !corpus, 'PANELWRIGHT_CORPUS is not set');
    const dir = isReal ? join(scratch, 'Orbiter') : lander;
    if (isReal) {
      renameSync(makeCheckout(), dir);
      commitAll(dir);
    }
    const server = await serve(dir);
    const [editor, watcher] = [await arrive(server), await arrive(server)];
    for (const designer of [editor, watcher]) {
      await expect(designer.page.getByRole('navigation', { name: 'Panels' }).getByRole('listitem')).toHaveCount(panels);
      await designer.openPanel(panel);
      await designer.zoomToActualSize(object.name);
      await designer.page.keyboard.press('Escape');
    }
    const avatars = editor.page.getByRole('group', { name: 'People' }).locator('button > span[aria-hidden]');
    const colours = () => avatars.evaluateAll((all) => all.map((avatar) => getComputedStyle(avatar).backgroundColor));
    await expect.poll(async () => new Set(await colours()).size).toBe(2);
    const moved = { ...object, x: object.x + 20, y: object.y + 12 };
    const middle = ({ x, y, width, height }: typeof object) => ({ x: x + width / 2, y: y + height / 2 });

    await test.step('one drags the switch, and the other sees it', async () => {
      const corner = { x: moved.x + moved.width - 4, y: moved.y + moved.height - 4, width: 8, height: 8 };
      const before = await watcher.pixels(moved);
      expect(await watcher.hasMarksIn(corner)).toBe(false);
      await editor.press(middle(object));
      await editor.moveTo(middle(moved));
      await expect.poll(() => watcher.hasMarksIn(corner)).toBe(true);
      await editor.page.mouse.up();

      await watcher.find(object.name);
      await watcher.expectPosition(moved);
      expect(await watcher.pixels(moved)).not.toEqual(before);
      expect(await watcher.pixels(moved)).toEqual(await editor.pixels(moved));
      await expect(editor.saveState).toHaveText('Saved');
      expect(status(dir)).toEqual([]);
    });

    await test.step('the edit survives a crash of the server', async () => {
      // Both pages leave first, so that only the store can bring the edit back.
      const address = editor.page.url();
      const bothPlaces = { ...object, width: object.width + 20, height: object.height + 12 };
      const afterDrag = await watcher.pixels(bothPlaces);
      for (const { page } of [editor, watcher]) await page.goto('about:blank');
      await server.stop();
      await server.start();
      for (const designer of [editor, watcher]) {
        await designer.page.goto(address);
        await designer.zoomToActualSize(object.name);
        await designer.expectPosition(moved);
      }
      // Tiles that were patched after the drag look the same as those that are painted afresh.
      expect(await watcher.pixels(bothPlaces)).toEqual(afterDrag);
    });

    await test.step('export changes the two lines of its position', async () => {
      await editor.openExport();
      await expect(editor.dialog.getByText(`pos2d.x = ${moved.x}`)).toBeVisible();
      await editor.export();
      expect(status(dir)).toEqual([file, ...alsoChanged].map((path) => ` M ${panelRoot}${path}`));
      const lines = [
        `-pos2d.x = ${object.x}`,
        `-pos2d.y = ${object.y}`,
        `+pos2d.x = ${moved.x}`,
        `+pos2d.y = ${moved.y}`,
      ];
      expect(changedLines(dir)).toEqual([file, ...alsoChanged].flatMap(() => lines));
      expect(git(dir, 'diff', '--unified=1')).toContain(` name = "${object.name}"\n${lines[0]}`);
      commitAll(dir);
    });

    const inMission = { ...moved, x: moved.x + 15 };
    await test.step('it is moved again in a new revision', async () => {
      await editor.createRevision(mission.replace(/.*\//, ''), 'Mission 15');
      await editor.drag(middle(moved), middle(inMission));
      await editor.expectPosition(inMission);
      await watcher.chooseFromRevisions(mission);
      await watcher.expectPosition(inMission);
      await watcher.chooseFromRevisions(root);
      await watcher.expectPosition(moved);
    });

    await test.step('it flips in preview, which edits nothing', async () => {
      const atRest = await editor.pixels(inMission);
      await editor.page.keyboard.press('p');
      const upperHalf = { x: middle(inMission).x, y: inMission.y + 5 };
      await editor.moveTo(upperHalf);
      await editor.expectState(positions[0]);
      await editor.page.mouse.down();
      await editor.expectState(positions[1]);
      expect(await editor.pixels(inMission)).not.toEqual(atRest);
      await editor.page.mouse.up();
    });

    await test.step('export writes the revision, and leaves the root alone', async () => {
      await editor.export();
      const built = `${mission}/${file.replace(/.*\//, '')}`;
      const index = `${root}.missions.toml`;
      const added = [`${mission}.rev.toml`, `${mission}.toml`, built].map((path) => `?? ${panelRoot}${path}`);
      // The example has missions already, and so an index.
      expect(status(dir)).toEqual(isReal ? [...added, `?? ${panelRoot}${index}`] : [` M ${index}`, ...added]);
      const read = (path: string) => readFileSync(join(dir, panelRoot, path), 'utf8');
      expect(read(index)).toContain(`"Mission 15" = "${mission}.toml"\n`);
      expect(read(`${mission}.rev.toml`)).toBe(
        `extends = "${root}"\nmissions = ["Mission 15"]\n\n[[change]]\npanel = "${panel}"\nobject = "${object.name}"\nset.pos2d.x = ${inMission.x}\n`,
      );
      expect(read(built)).toContain(`name = "${object.name}"\npos2d.x = ${inMission.x}\npos2d.y = ${inMission.y}\n`);
    });
  });
}
