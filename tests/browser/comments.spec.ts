import { status } from '../support/git';
import type { Designer } from './support/designer';
import { expect, test } from './support/fixtures';

const QUESTION = '<b>Too low?</b> <img src=x> See https://example.invalid/lm_(5).';

const pinOf = ({ page }: Designer) => page.getByRole('group', { name: 'Comment pins' }).getByRole('button');
const frameOf = ({ page }: Designer) => page.getByRole('status', { name: 'Following' });
const sightOf = async (designer: Designer) => {
  const { x, y, zoom } = await designer.view();
  return [x, y, zoom * 100].map(Math.round);
};

test('two people discuss a switch, and follow each other', async ({ lander, serve, arrive }) => {
  const server = await serve(lander);
  const lou = await arrive(server);
  const api = `${server.url}/api/projects/${await server.home()}`;
  const invited = await lou.page.request.post(`${api}/invitations`, { data: { name: 'Ann', role: 'commenter' } });
  const { token } = await invited.json();
  const ann = await arrive(server, '/icon.svg');
  // As through a tunnel, or she would be the person at the server's machine.
  await ann.page.context().setExtraHTTPHeaders({ 'x-forwarded-for': '192.0.2.1' });
  await ann.page.request.post(`${server.url}/api/join`, { data: { token } });
  const object = await lou.locate('StageFire');

  await test.step('a thread stays out of the files, and its link opens it', async () => {
    await lou.canvas.press('Escape');
    await lou.canvas.press('t');
    await lou.click(object.lower);
    await lou.page.keyboard.insertText(QUESTION);
    await lou.page.keyboard.press('Enter');
    await lou.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await lou.dialog.getByRole('button', { name: 'Copy link' }).click();
    await expect(lou.page.getByRole('alert')).toContainText('is copied');
    await ann.page.goto(await lou.page.evaluate(() => navigator.clipboard.readText()));

    await expect(ann.dialog).toHaveAccessibleName('Comments on StageFire');
    await expect(ann.dialog.getByText(QUESTION, { exact: true })).toBeVisible();
    await expect(ann.dialog.getByRole('link')).toHaveAttribute('href', 'https://example.invalid/lm_(5)');
    await expect(ann.dialog.getByRole('link')).toHaveAttribute('rel', 'noopener noreferrer');
    await expect(ann.dialog.getByRole('button', { name: /^(Edit|Delete) comment/ })).toHaveCount(0);
  });

  await test.step('a reply that cannot be sent stays in its box', async () => {
    const box = ann.dialog.getByRole('textbox', { name: 'Reply' });
    await ann.page.route('**/comments', (route) => route.abort(), { times: 1 });
    await box.fill('By 2 px');
    await box.press('Enter');
    await expect(ann.dialog.getByRole('alert')).toHaveText('Not sent. The server cannot be reached.');
    await expect(box).toHaveValue('By 2 px');
    await box.press('Enter');
    await expect(lou.dialog.getByRole('listitem').last()).toContainText(/Ann.*By 2 px/s);
    await expect(box).toHaveValue('');
    expect(status(lander)).toEqual([]);
  });

  await test.step('the pin goes along with a drag, and away when it is resolved', async () => {
    const left = async () => (await pinOf(ann).boundingBox())?.x ?? NaN;
    const before = await left();
    await lou.press({ x: object.x + 8, y: object.y + object.height - 8 });
    await lou.moveTo({ x: object.x + 108, y: object.y + object.height - 8 });
    await expect.poll(left).toBeGreaterThan(before + 80);
    await lou.page.mouse.up();
    await expect(lou.saveState).toHaveText('Saved');
    await expect.poll(left).toBeGreaterThan(before + 80);

    await ann.dialog.getByRole('button', { name: 'Resolve' }).click();
    await expect(pinOf(lou)).toHaveCount(0);
    await lou.page.getByRole('button', { name: 'Comments 0' }).click();
    await lou.page.getByRole('button', { name: 'Resolved 1' }).click();
    await lou.page.getByRole('button', { name: 'Reopen' }).click();
    await expect(pinOf(ann)).toHaveCount(1);
    await lou.page.getByRole('button', { name: 'Comments 1' }).click();
  });

  await test.step('following outlasts a reload, comes to rest in a ring, and ends with an act', async () => {
    const inStep = () => expect(async () => expect(await sightOf(ann)).toEqual(await sightOf(lou))).toPass();
    await ann.page.getByRole('button', { name: /^Follow / }).click();
    await expect(frameOf(ann)).toContainText('Following');
    await lou.chooseFromRevisions('Rover');
    await expect(ann.page.getByRole('button', { name: 'Revision: Lander/Rover' })).toBeVisible();
    await lou.page.reload();
    await lou.page.getByRole('navigation', { name: 'Panels' }).getByText('CabinPanel').click();
    await lou.canvas.press('+');
    await expect(ann.page).toHaveTitle(await lou.page.title());
    await inStep();

    const sight = await sightOf(lou);
    await lou.page.getByRole('button', { name: 'Everyone here' }).click();
    await lou.dialog.getByRole('button', { name: /Ann follows you.*Lander\/Rover/ }).click();
    await expect(frameOf(lou)).toContainText('Following Ann');
    await lou.settle();
    expect([await sightOf(lou), await sightOf(ann)]).toEqual([sight, sight]);

    await ann.canvas.press('+');
    await expect(frameOf(ann)).toBeEmpty();
    expect(await sightOf(ann)).not.toEqual(sight);
    await inStep();

    await lou.page.clock.install();
    await ann.page.close();
    await expect(frameOf(lou)).toContainText('Waiting for Ann');
    await lou.page.clock.fastForward(10_000);
    await expect(lou.page.getByRole('alert')).toHaveText('Ann has left.');
    await expect(frameOf(lou)).toBeEmpty();
  });
});
