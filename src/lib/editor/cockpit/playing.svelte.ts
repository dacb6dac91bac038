// A cockpit in preview.
import type { Click } from '$lib/kinds/kind';
import { areasOf, type ClickArea } from '$lib/model/cockpit/areas';
import { passedBy, type Hit } from '$lib/model/cockpit/pick';
import type { Action } from '$lib/runtime/actions';
import { untrack } from 'svelte';
import type { Bench } from '../commands/command';
import { hitIn, kindOf, pressOn, sphereHelpOf, type Press } from './presses';
import { moveGroups, paintGroups } from './surfaces.svelte';
import type { Viewer } from './viewer';

const BUTTONS: Readonly<Record<number, Click['button']>> = { 0: 'left', 2: 'right' };

/** Paints and moves the open cockpit's groups, in any mode, until the function that it returns is called. */
export function showSurfaces(viewer: Viewer, bench: Bench): () => void {
  return $effect.root(() => {
    paintGroups(viewer, bench);
    moveGroups(viewer, bench);
  });
}

/** Lets the mouse work the open cockpit's controls. A press that hits no area is left to the camera. */
export function play(viewer: Viewer, element: HTMLElement, { editor, preview }: Bench): () => void {
  const areas = $derived(editor.cockpit ? areasOf(editor.view, editor.cockpit, editor.textures) : []);
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is shown of it
  const held = new Map<number, { readonly area: ClickArea; readonly press: Press }>();
  const hitAt = (event: PointerEvent): Hit | undefined => hitIn(preview.run, areas, viewer.rayAt(event));
  const give = (orders: readonly Action[]): void => orders.forEach((order) => preview.order(order));

  function report(hit: Hit | undefined): void {
    const kind = hit && kindOf(hit.area);
    preview.pointed = kind && hit.area.holder.id;
    preview.inCockpit = hit ? { hit, help: sphereHelpOf(preview.run, hit.area) } : {};
    element.style.cursor = kind?.press ? 'pointer' : '';
  }

  function letGo(pointer: number, isShiftHeld = false): void {
    give(held.get(pointer)?.press.release(isShiftHeld) ?? []);
    held.delete(pointer);
  }
  const letAllGo = (): void => [...held.keys()].forEach((pointer) => letGo(pointer));

  function onPress(event: PointerEvent): void {
    const [button, hit] = [BUTTONS[event.button], hitAt(event)];
    if (!button || !hit) return;
    event.stopImmediatePropagation();
    element.setPointerCapture(event.pointerId);
    letGo(event.pointerId);
    const { area } = hit;
    const press = pressOn(preview.run, editor.textures, hit, button);
    held.set(event.pointerId, { area, press });
    if (area.holder.kind) preview.inspected = area.holder.id;
    if (press.hint) editor.tell(press.hint);
    report(hit);
    give(press.orders);
  }

  function onMove(event: PointerEvent): void {
    const { area, press } = held.get(event.pointerId) ?? {};
    // With a button down and nothing held, the camera is being moved.
    if (!area || !press) return report(event.buttons === 0 ? hitAt(event) : undefined);
    const ray = viewer.rayAt(event);
    const passed = passedBy(area.shape, ray);
    if (passed) report({ ...passed, area });
    give(press.move(ray));
  }

  function onRelease(event: PointerEvent): void {
    letGo(event.pointerId, event.shiftKey);
    report(hitAt(event));
  }

  const abort = new AbortController();
  const options = { capture: true, signal: abort.signal };
  element.addEventListener('pointerdown', onPress, options);
  element.addEventListener('pointermove', onMove, options);
  element.addEventListener('pointerup', onRelease, options);
  element.addEventListener('pointercancel', ({ pointerId }) => letGo(pointerId), options);
  element.addEventListener('pointerleave', () => report(undefined), options);
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  document.addEventListener('visibilitychange', letAllGo, options);
  untrack(() => report(undefined));
  return () => {
    abort.abort();
    letAllGo();
    report(undefined);
    preview.inCockpit = undefined;
  };
}
