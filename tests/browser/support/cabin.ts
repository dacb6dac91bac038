import { expect } from '@playwright/test';
import { Lens } from '$lib/editor/cockpit/camera';
import type { Vector } from '$lib/model/cockpit/vectors';
import type { Designer } from './designer';

/** A designer's 3D view. Positions are the model's metres, and all input is real. */
export class Cabin {
  constructor(readonly designer: Designer) {}

  get view() {
    return this.designer.page.getByRole('application', { name: 'Cockpit view' });
  }

  async open(name = 'Cockpit') {
    await this.designer.page.getByRole('navigation', { name: 'Panels' }).getByText(name, { exact: true }).click();
    await this.settle();
  }

  async settle() {
    await expect(this.view).toHaveAttribute('aria-busy', 'false');
    await expect(this.designer.page.locator('button[inert]')).toHaveCount(0);
  }

  async lookFrom(eye: string) {
    await this.designer.choose('Look from', eye);
    await expect(this.view).toBeFocused();
  }

  async onScreen(point: Vector): Promise<[number, number]> {
    const [x, y, z, ...rest] = ((await this.view.getAttribute('data-view')) ?? '').split(' ').map(Number);
    const box = (await this.view.boundingBox()) ?? { x: NaN, y: NaN, width: NaN, height: NaN };
    const camera = { position: [x, y, z], direction: [rest[0], rest[1], rest[2]], fovDeg: rest[3] } as const;
    const shown = new Lens(camera, box.width, box.height).project(point);
    return [box.x + shown.x, box.y + shown.y];
  }

  async click(...points: Vector[]) {
    for (const point of points) await this.designer.page.mouse.click(...(await this.onScreen(point)));
  }

  async drag(from: Vector, to: Vector) {
    const { mouse } = this.designer.page;
    await mouse.move(...(await this.onScreen(from)));
    await mouse.down();
    await mouse.move(...(await this.onScreen(to)), { steps: 3 });
    await mouse.up();
  }

  /** To within a pixel or two. */
  async expectPoint(field: string, point: Vector, section = 'hotspot') {
    const read = async () => (await this.designer.field(field, section).inputValue()).split(',').map(Number);
    await expect.poll(read).toEqual(point.map((part) => expect.closeTo(part, 2)));
  }
}
