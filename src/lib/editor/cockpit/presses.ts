// What the mouse does to a cockpit's click area, as the orders that a press on a 2D panel gives.
import { catalog } from '$lib/catalog';
import type { Click, ControlKind } from '$lib/kinds/kind';
import { clickAt, type Stroke } from '$lib/kinds/sphere';
import { usualRect } from '$lib/kinds/usual-size';
import { takesEvent } from '$lib/model/area-flags';
import { asRegion, type ClickArea } from '$lib/model/cockpit/areas';
import { placementFor } from '$lib/model/cockpit/clicks';
import { passedBy, pick, type Hit, type Passed } from '$lib/model/cockpit/pick';
import type { Ray } from '$lib/model/cockpit/vectors';
import { extentOf } from '$lib/model/orbiter-areas';
import { rectOf } from '$lib/model/placement';
import type { Textures } from '$lib/model/textures';
import type { Action } from '$lib/runtime/actions';
import type { Run } from '$lib/runtime/run';

export interface Press {
  readonly orders: readonly Action[];
  /** Why it does nothing, where that is not plain to see. */
  readonly hint?: string;
  /** While the button is held, wherever the ray has gone. */
  move(ray: Ray): Action[];
  release(isShiftHeld: boolean): Action[];
}

const IDLE: Press = { orders: [], move: () => [], release: () => [] };

export function kindOf({ holder }: ClickArea): ControlKind | undefined {
  return catalog.controls.get(holder.kind?.name ?? '');
}

/** A pinned object that the run hides takes no clicks, as on its panel. */
export function hitIn(run: Run, areas: readonly ClickArea[], ray: Ray): Hit | undefined {
  const { hidden } = run.conditions;
  return pick(hidden.size > 0 ? areas.filter(({ holder }) => !hidden.has(holder.id)) : areas, ray);
}

/** What the buttons do on a sphere. A `region` makes it one spot of the placement, whatever the kind. */
export function sphereHelpOf(run: Run, { shape, holder }: ClickArea): string | undefined {
  const control = shape.type === 'sphere' && !holder.fields.has('region') && run.controlOf(holder.control ?? '');
  return control ? control.kind.onSphere?.help(control.entity.fields) : undefined;
}

export function pressOn(run: Run, textures: Textures, hit: Hit, button: Click['button']): Press {
  const { view } = run;
  const { holder, shape } = hit.area;
  const control = run.controlOf(holder.control ?? holder.id);
  if (!control?.kind.press) return IDLE;
  const { kind, pose, entity } = control;
  const placement = placementFor(view, holder);
  const { x, y, width, height } = placement ? rectOf(placement, textures) : usualRect(kind, entity.fields);
  const region = holder.type === 'hotspot' ? asRegion(holder.fields.get('region')) : undefined;
  // A pinned area takes in the guard too.
  const extent = placement === holder ? extentOf(view, holder, textures) : { x, y, width, height };
  const span = region ?? { ...extent, x: extent.x - x, y: extent.y - y };
  const clickOf = (passed: Passed): Click => ({
    x: Math.floor(span.x + passed.x * span.width),
    y: Math.floor(span.y + passed.y * span.height),
    width,
    height,
    button,
  });

  function strokeOf(): Stroke {
    if (shape.type === 'quad') return [clickOf(hit)];
    if (region) return [clickOf({ x: 0.5, y: 0.5 })];
    const click = { width, height, button, distance: hit.x / shape.radius, placement: placement?.fields };
    return kind.onSphere?.stroke(pose, entity.fields, click) ?? [clickAt(click, 0.5, 0.5, button)];
  }

  const object = holder.id;
  const [click, ...drags] = strokeOf();
  const takes = (event: 'DOWN' | 'UP' | 'PRESSED'): boolean =>
    takesEvent(holder.fields, `${button === 'left' ? 'LB' : 'RB'}${event}`);
  const orders: Action[] = [
    { type: 'press', object, click },
    ...drags.map((each): Action => ({ type: 'drag', object, click: each })),
  ];
  return {
    orders: takes('DOWN') ? orders : [],
    hint: takes('DOWN') ? kind.hint?.(pose, entity.fields, click) : undefined,
    move(ray) {
      const passed = shape.type === 'quad' && kind.drag && takes('PRESSED') ? passedBy(shape, ray) : undefined;
      return passed?.isAhead ? [{ type: 'drag', object, click: clickOf(passed) }] : [];
    },
    release: (isShiftHeld) =>
      click.button === 'left' && takes('UP') && (!isShiftHeld || kind.alwaysReleases)
        ? [{ type: 'release', object }]
        : [],
  };
}
