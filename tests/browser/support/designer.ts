import { expect, type Page } from '@playwright/test';

export interface Spot {
  x: number;
  y: number;
}

export interface Box extends Spot {
  width: number;
  height: number;
}

/** One person in one browser. Positions are panel pixels, and all input is real. */
export class Designer {
  constructor(readonly page: Page) {}

  get canvas() {
    return this.page.getByRole('application', { name: 'Panel canvas' });
  }

  get saveState() {
    return this.page.getByRole('status', { name: 'Save state' });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  /** `section` is the type of the entity: `object`, `panel`, `control` or `system`. */
  field(name: string, section = 'object') {
    return this.page.getByRole('region', { name: section, exact: true }).getByLabel(name, { exact: true });
  }

  async type(name: string, text: string, section = 'object') {
    await this.field(name, section).fill(text);
    await this.field(name, section).press('Enter');
  }

  /** Waits until the canvas has drawn all that it has been asked to. */
  async settle() {
    const twoFrames = () =>
      this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await twoFrames();
    await expect(this.canvas).toHaveAttribute('aria-busy', 'false');
    // The menus' buttons stand in until the editor's later parts have come.
    await expect(this.page.locator('button[inert]')).toHaveCount(0);
    await twoFrames();
  }

  async openPanel(name: string) {
    await this.page.getByRole('navigation', { name: 'Panels' }).getByText(name, { exact: true }).click();
    await this.settle();
  }

  async chooseFromRevisions(item: string) {
    await this.choose(/^Revision:/, item);
  }

  /** `shared` are the shared changes that it takes besides the open revision. */
  async createRevision(name: string, missions: string, ...shared: string[]) {
    await this.chooseFromRevisions('New revision');
    await this.dialog.getByLabel('Name').fill(name);
    await this.dialog.getByLabel('Missions').fill(missions);
    for (const each of shared) await this.dialog.getByRole('checkbox', { name: each }).check();
    await this.dialog.getByRole('button', { name: 'Create revision' }).click();
    await expect(this.dialog).toBeHidden();
  }

  /** Opens a menu by its button, and chooses an item. */
  async choose(button: string | RegExp, item: string) {
    await this.page.getByRole('button', { name: button }).first().click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Runs a command through the command palette. */
  async command(label: string) {
    await this.page.keyboard.press('Control+k');
    await this.page.getByRole('combobox', { name: 'Search' }).fill(label);
    await this.page
      .getByRole('option')
      .filter({ has: this.page.getByText(label, { exact: true }) })
      .first()
      .click();
    await expect(this.page.getByRole('combobox', { name: 'Search' })).toBeHidden();
  }

  /** Puts an item of the palette in the middle of the view. */
  async add(item: string) {
    await this.page.getByRole('tab', { name: 'Palette' }).click();
    await this.page.getByRole('tabpanel').getByRole('button', { name: item, exact: true }).click();
  }

  /** Selects through the object list. */
  async find(name: string) {
    await this.page.getByRole('tab', { name: 'Objects' }).click();
    await this.page.getByLabel('Filter objects').fill(name);
    await this.page.getByRole('listbox').getByRole('option', { name, exact: true }).click();
    await this.settle();
  }

  /** Where an object is, by the inspector, with a point in each of its halves. */
  async locate(name: string) {
    await this.find(name);
    const read = async (field: string) => Number(await this.field(field).inputValue());
    const [x, y, width, height] = [
      await read('Position X'),
      await read('Position Y'),
      await read('Size Width'),
      await read('Size Height'),
    ];
    return {
      x,
      y,
      width,
      height,
      upper: { x: x + width / 2, y: y + height / 4 },
      lower: { x: x + width / 2, y: y + (3 * height) / 4 },
    };
  }

  async zoomToActualSize(around: string) {
    await this.page.getByRole('button', { name: 'Actual size' }).click();
    await this.find(around);
  }

  async view() {
    const [x, y, zoom] = ((await this.canvas.getAttribute('data-view')) ?? '').split(' ').map(Number);
    return { x, y, zoom };
  }

  async onScreen({ x, y }: Spot): Promise<[number, number]> {
    const view = await this.view();
    const box = await this.canvas.boundingBox();
    return [(box?.x ?? NaN) + view.x + x * view.zoom, (box?.y ?? NaN) + view.y + y * view.zoom];
  }

  async click(spot: Spot, button: 'left' | 'right' = 'left') {
    await this.page.mouse.click(...(await this.onScreen(spot)), { button });
  }

  async press(spot: Spot) {
    await this.page.mouse.move(...(await this.onScreen(spot)));
    await this.page.mouse.down();
  }

  async moveTo(spot: Spot) {
    await this.page.mouse.move(...(await this.onScreen(spot)), { steps: 4 });
  }

  async drag(from: Spot, to: Spot) {
    await this.press(from);
    await this.moveTo(to);
    await this.page.mouse.up();
  }

  /** The RGBA values that a layer of the canvas has in a box. */
  async pixels(box: Box, layer: 'artwork' | 'marks' = 'artwork') {
    await this.settle();
    const { x, y, zoom } = await this.view();
    const area = [x + box.x * zoom, y + box.y * zoom, box.width * zoom, box.height * zoom].map(Math.round);
    const canvas = this.canvas.locator('canvas').nth(['artwork', 'marks'].indexOf(layer));
    return canvas.evaluate((element: HTMLCanvasElement, [left, top, width, height]) => {
      return [...(element.getContext('2d')?.getImageData(left, top, width, height).data ?? [])];
    }, area);
  }

  async hasMarksIn(box: Box) {
    return (await this.pixels(box, 'marks')).some((value) => value > 0);
  }

  async expectPosition({ x, y }: Spot) {
    await expect(this.field('Position X')).toHaveValue(String(x));
    await expect(this.field('Position Y')).toHaveValue(String(y));
  }

  /** In preview: the state of the control that was last pointed at. */
  async expectState(state: string | RegExp) {
    await expect(this.page.getByLabel('State', { exact: true })).toHaveText(state);
  }

  async openExport() {
    await this.page
      .getByRole('banner')
      .getByRole('button', { name: /^Export/ })
      .click();
  }

  async export() {
    if (await this.dialog.isHidden()) await this.openExport();
    await this.dialog.getByRole('button', { name: 'Write to folder' }).click();
    await expect(this.dialog).toBeHidden();
    await expect(this.page.getByRole('button', { name: 'Export', exact: true })).toBeVisible();
  }
}
