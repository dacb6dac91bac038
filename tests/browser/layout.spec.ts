import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { expect, test } from './support/fixtures';

const SIGN = { x: 150, y: 80, width: 41, height: 20 };
const DECK = `format = 1

[[panels]]
name = "Deck"
width = 400
height = 200
texture = "deck.png"
camera_direction = "forward"

[[panels.areas]]
name = "Hatch"
pos2d.x = 20
pos2d.y = 20
width = 40
height = 60

[[panels.areas]]
name = "Sign"
kind = "rectangle"
pos2d.x = ${SIGN.x}
pos2d.y = ${SIGN.y}
width = ${SIGN.width}
height = ${SIGN.height}
background_color = "#ff0000"
bind.visible = "Hatch == 'OPEN'"

[controls.Hatch]
kind = "toggle"
positions = ["SHUT", "OPEN"]
`;

test.beforeEach(({ scratch }) => {
  mkdirSync(join(scratch, 'deck/textures'), { recursive: true });
  copyFileSync('examples/lander/textures/lander_cabin.png', join(scratch, 'deck/textures/deck.png'));
  writeFileSync(join(scratch, 'deck/Deck.toml'), DECK);
});

test('an anchored object follows when its panel is resized, and exports whole pixels', async ({
  scratch,
  serve,
  arrive,
}) => {
  const designer = await arrive(await serve(join(scratch, 'deck')));
  await designer.find('Sign');
  await designer.page.getByRole('region', { name: 'object', exact: true }).getByText('Layout', { exact: true }).click();
  await designer.field('Anchor').selectOption('bottom_right');
  await designer.type('On grid X', '750');
  await designer.type('On grid Y', '500');
  await designer.expectPosition({ x: 300 - 41, y: 100 - 20 });

  await designer.canvas.press('Escape');
  await designer.type('Size Width', '503', 'panel');
  await designer.type('Size Height', '300', 'panel');
  await designer.find('Sign');
  // Its corner is at 377.25, 150.
  await designer.expectPosition({ x: 336, y: 130 });

  await designer.export();
  const written = readFileSync(join(scratch, 'deck/Deck.toml'), 'utf8');
  expect(written).toContain('pos2d.x = 336\npos2d.y = 130\n');
  expect(parse(written)).toMatchObject({
    panels: [{ areas: [{}, { anchor: 'bottom_right', grid: { x: 750, y: 500 } }] }],
  });
});

test('an object with a condition shows while editing, and follows a switch in preview', async ({
  scratch,
  serve,
  arrive,
}) => {
  const designer = await arrive(await serve(join(scratch, 'deck')));
  const isShown = async () =>
    String(await designer.pixels({ x: SIGN.x + 20, y: SIGN.y + 10, width: 1, height: 1 })) === '255,0,0,255';
  await expect.poll(isShown).toBe(true);
  await designer.page.keyboard.press('p');
  await expect.poll(isShown).toBe(false);
  await designer.click({ x: 40, y: 30 });
  await expect.poll(isShown).toBe(true);
  await designer.click({ x: 40, y: 70 });
  await expect.poll(isShown).toBe(false);
});
