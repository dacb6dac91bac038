import { chromium, type Browser, type CDPSession, type Page } from '@playwright/test';
import { decode } from 'fast-png';
import { findBrowser } from '../../scripts/browser.js';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Spot {
  readonly width: number;
  readonly height: number;
}

export type Button = 'none' | 'left' | 'middle';

const BUTTON_BITS = { none: 0, left: 1, middle: 4 };
const CONTROL_BIT = 2;
/** tldraw takes minutes over 15,000 shapes. */
const PATIENCE_MS = 300_000;

/** A page in a browser of its own, so that its caches are cold and its heap is nobody else's. */
export class Tab {
  private constructor(
    private readonly browser: Browser,
    readonly page: Page,
    readonly devtools: CDPSession,
  ) {}

  static async open(serviceWorkers: 'allow' | 'block' = 'allow'): Promise<Tab> {
    // The peers would fetch assets from the web. Intercepting requests instead would slow down every load.
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];
    const browser = await chromium.launch({ executablePath: findBrowser(), args });
    const page = await browser.newPage({ viewport: { width: 1600, height: 900 }, serviceWorkers });
    page.setDefaultTimeout(PATIENCE_MS);
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Performance.enable');
    return new Tab(browser, page, devtools);
  }

  /** It resolves when the page has taken the event. Unlike with `page.mouse`, several can be under way. */
  async mouse(type: 'mouseMoved' | 'mousePressed' | 'mouseReleased', at: Spot, button: Button = 'none'): Promise<void> {
    const buttons = type === 'mouseReleased' ? 0 : BUTTON_BITS[button];
    const clickCount = type === 'mouseMoved' ? 0 : 1;
    await this.devtools.send('Input.dispatchMouseEvent', { type, x: at.x, y: at.y, button, buttons, clickCount });
  }

  async click(at: Spot): Promise<void> {
    await Promise.all([this.mouse('mousePressed', at, 'left'), this.mouse('mouseReleased', at, 'left')]);
  }

  /** With Ctrl, which makes a wheel zoom in all of the editors. */
  async wheel({ x, y }: Spot, deltaY: number): Promise<void> {
    const event = { type: 'mouseWheel', x, y, deltaX: 0, deltaY, modifiers: CONTROL_BIT } as const;
    await this.devtools.send('Input.dispatchMouseEvent', event);
  }

  /** All that the main thread has done so far: script, style, layout, and drawing on canvases. */
  async busyMs(): Promise<number> {
    const { metrics } = await this.devtools.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  }

  /** Waits until the main thread has been nearly idle for a while. */
  async rest(spanMs = 300): Promise<void> {
    for (let before = -Infinity, now = await this.busyMs(); now - before > spanMs / 10;) {
      await new Promise((resolve) => setTimeout(resolve, spanMs));
      [before, now] = [now, await this.busyMs()];
    }
  }

  /** JavaScript's, with its array buffers, and Blink's, after collection. */
  async heapMb(): Promise<number> {
    for (let pass = 0; pass < 3; pass++) await this.devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await this.devtools.send('Runtime.getHeapUsage');
    return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
  }

  /** How much of a box of the screen has the orange of the sprites. */
  async spriteShare(clip: Box): Promise<number> {
    const { data, channels, width, height } = decode(await this.page.screenshot({ clip }));
    let count = 0;
    for (let at = 0; at < data.length; at += channels) if ((data[at] ?? 0) - (data[at + 2] ?? 0) > 40) count++;
    return count / (width * height);
  }

  close(): Promise<void> {
    return this.browser.close();
  }
}
