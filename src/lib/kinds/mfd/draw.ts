import { partKey } from '$lib/model/parts';
import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import { hasPower } from '../conditions';
import type { Drawing } from '../kind';
import { letter } from '../lettering';
import { fillBox, inset, shading } from '../shading';
import { buttonsOf, screenOf, sideButtonNames } from './layout';

/** The buttons that are held now, and that were pressed last. */
export interface Presses {
  readonly held?: string;
  readonly last?: string;
}

const PHOSPHOR = '#5df08a';
const SHOWN_DIGITS = 6;

/** A binding's value in preview, and otherwise the plain key's. */
function textOf({ control, readings }: Drawing, key: string, binding: string): string {
  const value = readings?.get(binding) ?? asText(control.get(key)) ?? '';
  return String(typeof value === 'number' ? Number(value.toPrecision(SHOWN_DIGITS)) : value);
}

function drawBezel(context: CanvasRenderingContext2D, { width, height }: Drawing, screen: Rect): void {
  const whole = { x: 0, y: 0, width, height };
  fillBox(context, whole, 10, shading(context, height, ['#74797e', '#111214']));
  fillBox(context, inset(whole, 1.5), 9, shading(context, height, ['#42464b', '#2d3034']));
  fillBox(context, inset(screen, -4), 8, shading(context, screen.height, ['#0c0d0e', '#1a1c1e', '#565a5f'], screen.y));
  const margin = Math.min(width, height) * 0.06;
  for (const x of [margin, width - margin]) {
    for (const y of [margin, height - margin]) {
      const radius = margin / 4;
      const head = inset({ x, y, width: 0, height: 0 }, -radius);
      fillBox(context, head, radius, shading(context, head.height, ['#d4d6d6', '#55595c'], head.y));
      fillBox(context, { ...head, y: y - 0.7, height: 1.4 }, 0, '#202224');
    }
  }
}

function drawScreen(context: CanvasRenderingContext2D, screen: Rect, text: string | undefined): void {
  fillBox(
    context,
    screen,
    5,
    shading(context, screen.height, text === undefined ? ['#0e1011', '#050506'] : ['#0a1c12', '#04100a'], screen.y),
  );
  const lines = text?.split('\n') ?? [];
  const size = Math.min(screen.width / 14, screen.height / (lines.length + 1) / 1.3);
  context.fillStyle = PHOSPHOR;
  lines.forEach((line, index) => {
    const y = screen.y + screen.height / 2 + (index - (lines.length - 1) / 2) * size * 1.3;
    letter(context, line, screen.x + screen.width / 2, y, size, screen.width * 0.9);
  });
}

export function drawMfd(context: CanvasRenderingContext2D, drawing: Drawing<Presses>): void {
  const { control, placement, state, readings, memory } = drawing;
  const isDrawn = !placement.has('texture');
  const isOn = state === 1 && hasPower(readings);
  const screen = screenOf(placement, drawing);
  if (isDrawn) drawBezel(context, drawing, screen);
  if (isDrawn || isOn) drawScreen(context, screen, isOn ? textOf(drawing, 'text', 'bind.text') : undefined);

  const sides = sideButtonNames(control);
  for (const { name, rect } of buttonsOf(control, placement, drawing)) {
    const isSide = sides.includes(name);
    if (isDrawn) {
      fillBox(context, inset(rect, -0.5), 4, '#0b0c0d');
      fillBox(context, inset(rect, 1), 3, shading(context, rect.height, ['#7a7f84', '#26282b'], rect.y));
      fillBox(context, inset(rect, 2), 2, shading(context, rect.height, ['#3b3f43', '#2a2d30'], rect.y));
    }
    if (memory?.held === name) fillBox(context, rect, 3, 'rgba(255, 255, 255, 0.25)');
    // A texture has the bottom row's lettering painted in.
    if (!(isSide ? isOn : isDrawn) || rect.width < 4 || rect.height < 4) continue;
    const label = isSide
      ? textOf(drawing, partKey('buttons', name, 'label'), partKey('buttons', name, 'bind.label'))
      : name;
    context.fillStyle = isSide ? PHOSPHOR : '#e8e6dc';
    letter(
      context,
      label,
      rect.x + rect.width / 2,
      rect.y + rect.height / 2,
      Math.min(rect.height * 0.55, rect.width * 0.36),
      rect.width - 5,
    );
  }
}
