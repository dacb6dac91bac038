import type { Gesture, Pointer } from './gestures/gesture';
import { operate, takerAt } from './gestures/operate';
import { touch } from './gestures/touch';
import type { Stage } from './stage';

const BUTTONS: Readonly<Record<number, 'left' | 'right'>> = { 0: 'left', 2: 'right' };

/** The input of a canvas that is only operated. Each finger works a control of its own, and so does the mouse. */
export class Hands {
  readonly #gestures = new Map<number, Gesture>();
  readonly #abort = new AbortController();

  constructor(
    private readonly element: HTMLElement,
    private readonly stage: Stage,
  ) {
    const options = { signal: this.#abort.signal };
    element.addEventListener('pointerdown', (event) => this.#press(event), options);
    element.addEventListener('pointermove', (event) => this.#move(event), options);
    element.addEventListener('pointerup', (event) => this.#take(event)?.end(this.#pointerOf(event)), options);
    element.addEventListener('pointercancel', (event) => this.#take(event)?.cancel(), options);
    element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    document.addEventListener('visibilitychange', () => this.#letGo(), options);
  }

  destroy(): void {
    this.#letGo();
    this.#abort.abort();
  }

  #pointerOf({ clientX, clientY, shiftKey }: PointerEvent): Pointer {
    const { left, top } = this.element.getBoundingClientRect();
    const screen = { x: clientX - left, y: clientY - top };
    return { screen, at: this.stage.viewport.toPanel(screen), shift: shiftKey, adds: false, alt: false, ctrl: false };
  }

  #press(event: PointerEvent): void {
    const { stage } = this;
    const [pointer, button] = [this.#pointerOf(event), BUTTONS[event.button]];
    const taker = stage.scene && takerAt(stage.scene, pointer.at);
    if (!button || !taker?.kind?.press) return;
    this.element.setPointerCapture(event.pointerId);
    const isFinger = event.pointerType !== 'mouse' && button === 'left';
    this.#take(event)?.cancel();
    this.#gestures.set(
      event.pointerId,
      isFinger ? touch(stage, pointer, taker) : operate(stage, pointer, taker, button),
    );
  }

  #move(event: PointerEvent): void {
    const [pointer, gesture, { scene }] = [this.#pointerOf(event), this.#gestures.get(event.pointerId), this.stage];
    if (gesture) gesture.move(pointer);
    else this.element.style.cursor = scene && takerAt(scene, pointer.at)?.kind?.press ? 'pointer' : '';
  }

  #take({ pointerId }: PointerEvent): Gesture | undefined {
    const gesture = this.#gestures.get(pointerId);
    this.#gestures.delete(pointerId);
    return gesture;
  }

  #letGo(): void {
    for (const gesture of this.#gestures.values()) gesture.cancel();
    this.#gestures.clear();
  }
}
