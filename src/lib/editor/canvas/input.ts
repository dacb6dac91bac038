import type { Id } from '$lib/model/ids';
import type { Figure } from '$lib/render/figure';
import { isTyping } from '../commands/shortcuts';
import { areaOf, markAt } from './change-marks';
import { browse } from './gestures/browse';
import { brush } from './gestures/brush';
import type { Gesture, Pointer } from './gestures/gesture';
import { move } from './gestures/move';
import { operate, takerAt } from './gestures/operate';
import { pan } from './gestures/pan';
import { resize } from './gestures/resize';
import { selectGhost } from './gestures/select-ghost';
import { cursorFor, handleAt, type Handle } from './handles';
import type { Stage } from './stage';

const BUTTON = { left: 0, middle: 1, right: 2 };
const ZOOM_PER_WHEEL_PX = 0.0018;
/** A touchpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const PINCH_GAIN = 5;
const WHEEL_LINE_PX = 32;

/** Turns the pointer's events on the canvas into gestures. */
export class Input {
  #gesture: Gesture | undefined;
  #isSpaceHeld = false;
  readonly #abort = new AbortController();

  constructor(
    private readonly element: HTMLElement,
    private readonly stage: Stage,
  ) {
    const options = { signal: this.#abort.signal };
    element.addEventListener('pointerdown', (event) => this.#press(event), options);
    element.addEventListener('pointermove', (event) => this.#move(this.pointerOf(event)), options);
    element.addEventListener('pointerup', (event) => this.#release(this.pointerOf(event)), options);
    element.addEventListener('pointercancel', () => this.cancel(), options);
    element.addEventListener('pointerleave', () => this.#leave(), options);
    element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    element.addEventListener('wheel', (event) => this.#wheel(event), { ...options, passive: false });
    for (const type of ['keydown', 'keyup'] as const)
      window.addEventListener(type, (event) => this.#key(event), { ...options, capture: true });
    window.addEventListener('blur', () => (this.#isSpaceHeld = false), options);
  }

  pointerOf({ clientX, clientY, shiftKey, ctrlKey, metaKey, altKey }: MouseEvent): Pointer {
    const { left, top } = this.element.getBoundingClientRect();
    const screen = { x: clientX - left, y: clientY - top };
    return {
      screen,
      at: this.stage.viewport.toPanel(screen),
      shift: shiftKey,
      adds: shiftKey || ctrlKey || metaKey,
      alt: altKey,
    };
  }

  cancel(): void {
    this.#gesture?.cancel();
    this.#gesture = undefined;
    this.stage.show({});
  }

  destroy(): void {
    this.#abort.abort();
  }

  /** What is selected wins over anything larger on top of it, so that it can be dragged. Alt reaches the next one down. */
  #pick({ at, alt }: Pointer): Figure | undefined {
    const stack = this.stage.scene?.at(at) ?? [];
    const selected = stack.findIndex(({ id }) => this.stage.editor.selectedIds.includes(id));
    if (alt) return stack[(selected + 1) % stack.length];
    return areaOf(stack[selected]?.rect) <= areaOf(stack[0]?.rect) ? stack[selected] : stack[0];
  }

  /** A ghost gives way to any control, and to any picture that is no larger. */
  #ghostAt({ at, alt }: Pointer, living: Figure | undefined): Id | undefined {
    const ghost = this.stage.editor.showsMarks ? markAt(this.stage.subject.marks, at, 'removed') : undefined;
    const isBackdrop = !living || (!living.kind && !alt && areaOf(living.rect) > areaOf(ghost?.rect));
    return isBackdrop ? ghost?.id : undefined;
  }

  #handleAt({ screen }: Pointer): { figure: Figure; handle: Handle } | undefined {
    const { editor, scene, viewport } = this.stage;
    const [figure] = editor.selection.length === 1 ? (scene?.figures(editor.selectedIds) ?? []) : [];
    const handle = figure && handleAt(viewport.toScreen(figure.rect), screen);
    return figure && handle && { figure, handle };
  }

  #gestureFor(button: number, pointer: Pointer): Gesture {
    const { stage } = this;
    if (button === BUTTON.middle || this.#isSpaceHeld || !stage.scene) return pan(stage.viewport, pointer);
    if (stage.editor.mode === 'preview') {
      const taker = takerAt(stage.scene, pointer.at);
      return taker?.kind?.press
        ? operate(stage.preview, pointer, taker, button === BUTTON.right ? 'right' : 'left')
        : pan(stage.viewport, pointer);
    }
    if (button !== BUTTON.left) return pan(stage.viewport, pointer);
    if (stage.editor.mode === 'compare') return browse(stage, pointer);
    const grabbed = this.#handleAt(pointer);
    if (grabbed) return resize(stage, pointer, grabbed.figure, grabbed.handle);
    const figure = this.#pick(pointer);
    const ghost = this.#ghostAt(pointer, figure);
    if (ghost) return selectGhost(stage, pointer, ghost);
    return figure ? move(stage, pointer, figure.id) : brush(stage, pointer);
  }

  #press(event: PointerEvent): void {
    if (this.#gesture || event.button > BUTTON.right) return;
    // First, so that a field that was being typed in is written to what was selected until now.
    this.element.focus();
    // Windows would start scrolling on the middle button.
    event.preventDefault();
    this.element.setPointerCapture(event.pointerId);
    this.#gesture = this.#gestureFor(event.button, this.pointerOf(event));
    this.element.style.cursor = this.#gesture.cursor ?? this.element.style.cursor;
  }

  #move(pointer: Pointer): void {
    this.stage.viewport.pointer = pointer.at;
    if (this.stage.editor.mode !== 'compare') this.stage.editor.connection.presence.update({ cursor: pointer.at });
    if (this.#gesture) this.#gesture.move(pointer);
    else this.#hover(pointer);
  }

  #release(pointer: Pointer): void {
    this.#gesture?.end(pointer);
    this.#gesture = undefined;
    this.#hover(pointer);
  }

  #hover(pointer: Pointer): void {
    const { editor, scene, preview } = this.stage;
    const grabbed = editor.mode === 'edit' ? this.#handleAt(pointer) : undefined;
    const taker = editor.mode === 'preview' && scene ? takerAt(scene, pointer.at) : undefined;
    if (taker?.kind) preview.inspected = taker.id;
    this.element.style.cursor = this.#isSpaceHeld
      ? 'grab'
      : grabbed
        ? cursorFor(grabbed.handle)
        : taker?.kind?.press
          ? 'pointer'
          : '';
    this.stage.show({ hovered: grabbed ? undefined : this.#pick(pointer)?.id });
  }

  #leave(): void {
    this.stage.viewport.pointer = undefined;
    this.stage.editor.connection.presence.update({ cursor: undefined });
    if (!this.#gesture) this.stage.show({});
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const { viewport } = this.stage;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    if (dx !== 0 && !event.ctrlKey) {
      viewport.panBy(-dx, -dy);
    } else {
      const gain = event.ctrlKey && Math.abs(dy) < WHEEL_LINE_PX ? PINCH_GAIN : 1;
      viewport.zoomTo(viewport.zoom * Math.exp(-dy * gain * ZOOM_PER_WHEEL_PX), this.pointerOf(event).screen);
    }
    this.#move(this.pointerOf(event));
  }

  #key(event: KeyboardEvent): void {
    const isDown = event.type === 'keydown';
    if (event.code === 'Space' && (!isDown || (!isTyping(event) && this.stage.viewport.pointer))) {
      if (isDown || this.#isSpaceHeld) event.preventDefault();
      this.#isSpaceHeld = isDown;
      if (!this.#gesture) this.element.style.cursor = isDown ? 'grab' : '';
    }
    if (!this.#gesture || !isDown) return;
    // No command runs in the middle of a gesture, which would then end on things that have changed.
    event.preventDefault();
    if (event.key === 'Escape') this.cancel();
  }
}
