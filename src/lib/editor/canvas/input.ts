import { isTyping } from '../commands/shortcuts';
import type { Comments } from '../comments/comments.svelte';
import { browse } from './gestures/browse';
import { brush } from './gestures/brush';
import { contextClick } from './gestures/context-click';
import type { Gesture, Pointer } from './gestures/gesture';
import { cursorOfGrip, dragGuide } from './gestures/guide';
import { move } from './gestures/move';
import { operate, takerAt } from './gestures/operate';
import { pan } from './gestures/pan';
import { pin, PIN_CURSOR } from './gestures/pin';
import { resize } from './gestures/resize';
import { selectGhost } from './gestures/select-ghost';
import { cursorFor } from './handles';
import { figureAt, ghostAt, gripAt, resizerAt } from './pick';
import type { Stage } from './stage';
import { followWheel } from './wheel';

const BUTTON = { left: 0, middle: 1, right: 2 };

function keysOf({ shiftKey, ctrlKey, metaKey, altKey }: MouseEvent | KeyboardEvent): Omit<Pointer, 'screen' | 'at'> {
  return { shift: shiftKey, adds: shiftKey || ctrlKey || metaKey, alt: altKey, ctrl: ctrlKey || metaKey };
}

/** Turns the pointer's events on the canvas into gestures. */
export class Input {
  #gesture: Gesture | undefined;
  #latest: Pointer | undefined;
  #isSpaceHeld = false;
  readonly #abort = new AbortController();

  constructor(
    private readonly element: HTMLElement,
    private readonly stage: Stage,
    private readonly comments: Comments,
  ) {
    const options = { signal: this.#abort.signal };
    element.addEventListener('pointerdown', (event) => this.#press(event), options);
    element.addEventListener('pointermove', (event) => this.#move(this.pointerOf(event)), options);
    element.addEventListener('pointerup', (event) => this.#release(this.pointerOf(event)), options);
    // On Linux the middle button pastes as it comes up.
    element.addEventListener('pointerup', (event) => event.preventDefault(), options);
    element.addEventListener('dblclick', (event) => this.#enterGroup(this.pointerOf(event)), options);
    element.addEventListener('pointercancel', () => this.cancel(), options);
    element.addEventListener('pointerleave', () => this.#leave(), options);
    element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    element.addEventListener('wheel', (event) => this.#wheel(event), { ...options, passive: false });
    for (const type of ['keydown', 'keyup'] as const)
      window.addEventListener(type, (event) => this.#key(event), { ...options, capture: true });
    window.addEventListener('blur', () => (this.#isSpaceHeld = false), options);
  }

  pointerOf(event: MouseEvent): Pointer {
    const { left, top } = this.element.getBoundingClientRect();
    const screen = { x: event.clientX - left, y: event.clientY - top };
    return { screen, at: this.stage.viewport.toPanel(screen), ...keysOf(event) };
  }

  cancel(): void {
    this.#gesture?.cancel();
    this.#gesture = undefined;
    this.stage.show({});
  }

  /** For when a key has changed what a click would do. */
  showCursor(): void {
    if (this.#latest && this.stage.viewport.pointer && !this.#gesture) this.#hover(this.#latest);
  }

  destroy(): void {
    this.#abort.abort();
  }

  #gestureFor(button: number, pointer: Pointer): Gesture {
    const { stage } = this;
    if (button === BUTTON.middle || this.#isSpaceHeld || !stage.scene) return pan(stage.viewport, pointer);
    if (stage.editor.mode === 'preview') {
      const taker = takerAt(stage.scene, pointer.at);
      return taker?.kind?.press
        ? operate(stage, pointer, taker, button === BUTTON.right ? 'right' : 'left')
        : pan(stage.viewport, pointer);
    }
    if (stage.editor.mode === 'compare')
      return button === BUTTON.left ? browse(stage, pointer) : pan(stage.viewport, pointer);
    const figure = figureAt(stage, pointer);
    // The menu reaches a locked object too, so that it can be unlocked where it lies.
    if (button !== BUTTON.left) return contextClick(stage, pointer, (figure ?? stage.scene.at(pointer.at)[0])?.id);
    if (this.comments.isPlacing) return pin(stage, pointer, this.comments);
    this.comments.dismiss();
    const grabbed = resizerAt(stage, pointer);
    if (grabbed) return resize(stage, pointer, grabbed.figure, grabbed.handle);
    const grip = gripAt(stage, pointer, figure);
    if (grip) return dragGuide(stage, pointer, grip);
    const ghost = ghostAt(stage, pointer, figure);
    if (ghost) return selectGhost(stage, pointer, ghost);
    return figure ? move(stage, pointer, figure.id) : brush(stage, pointer);
  }

  #enterGroup(pointer: Pointer): void {
    const { editor } = this.stage;
    const figure = editor.mode === 'edit' && !pointer.adds && !pointer.alt && figureAt(this.stage, pointer);
    if (figure && editor.selectedIds.includes(figure.id)) editor.select([figure.id]);
  }

  #press(event: PointerEvent): void {
    if (this.#gesture || event.button > BUTTON.right) return;
    // First, so that a field that was being typed in is written to what was selected until now.
    this.element.focus();
    // Windows would start scrolling on the middle button.
    event.preventDefault();
    const { aids } = this.stage;
    const closesMenu = aids.menuAt && event.button === BUTTON.left;
    aids.menuAt = undefined;
    if (closesMenu) return;
    this.element.setPointerCapture(event.pointerId);
    this.#gesture = this.#gestureFor(event.button, (this.#latest = this.pointerOf(event)));
    this.element.style.cursor = this.#gesture.cursor ?? this.element.style.cursor;
  }

  #move(pointer: Pointer): void {
    if (this.stage.aids.menuAt) return;
    this.#latest = pointer;
    this.stage.viewport.pointer = pointer.at;
    if (this.stage.editor.mode !== 'compare') this.stage.editor.connection.presence.update({ cursor: pointer.at });
    if (this.#gesture) this.#gesture.move(pointer);
    else this.#hover(pointer);
    if (this.#gesture?.cursor) this.element.style.cursor = this.#gesture.cursor;
  }

  #release(pointer: Pointer): void {
    this.#gesture?.end(pointer);
    this.#gesture = undefined;
    this.#hover(pointer);
  }

  #hover(pointer: Pointer): void {
    const { editor, scene, preview } = this.stage;
    const grabbed = editor.mode === 'edit' ? resizerAt(this.stage, pointer) : undefined;
    const figure = figureAt(this.stage, pointer);
    const grip = editor.mode === 'edit' ? gripAt(this.stage, pointer, figure) : undefined;
    const taker = editor.mode === 'preview' && scene ? takerAt(scene, pointer.at) : undefined;
    preview.pointed = taker?.kind && taker.id;
    const cursor = grabbed
      ? cursorFor(grabbed.handle)
      : grip
        ? cursorOfGrip(grip)
        : taker?.kind?.press
          ? 'pointer'
          : '';
    this.element.style.cursor = this.#isSpaceHeld ? 'grab' : this.comments.isPlacing ? PIN_CURSOR : cursor;
    this.stage.show({ hovered: grabbed || grip ? undefined : figure?.id });
  }

  #leave(): void {
    // A command from the context menu acts where that was opened.
    if (!this.stage.aids.menuAt) this.stage.viewport.pointer = undefined;
    this.stage.editor.connection.presence.update({ cursor: undefined });
    this.stage.preview.pointed = undefined;
    if (!this.#gesture) this.stage.show({});
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    followWheel(this.stage.viewport, event, this.pointerOf(event).screen);
    this.#move(this.pointerOf(event));
  }

  #key(event: KeyboardEvent): void {
    const isDown = event.type === 'keydown';
    if (event.code === 'Space' && (!isDown || (!isTyping(event) && this.stage.viewport.pointer))) {
      if (isDown || this.#isSpaceHeld) event.preventDefault();
      this.#isSpaceHeld = isDown;
      if (!this.#gesture) this.element.style.cursor = isDown ? 'grab' : '';
    }
    // Snapping and straight lines answer their keys at once, without waiting for the pointer to move.
    if (this.#latest && this.stage.editor.mode === 'edit' && ['Control', 'Meta', 'Shift'].includes(event.key))
      this.#gesture?.move({ ...this.#latest, ...keysOf(event) });
    if (!this.#gesture || !isDown) return;
    // No command runs in the middle of a gesture, which would then end on things that have changed.
    event.preventDefault();
    if (event.key === 'Escape') this.cancel();
  }
}
