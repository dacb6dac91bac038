import { catalog } from '$lib/catalog';
import type { Click } from '$lib/kinds/kind';
import { revisionNamed } from '$lib/model/revisions';
import type { Value } from '$lib/model/value';
import { figureOf } from '$lib/render/figure';
import { paintFigure } from '$lib/render/paint';
import { STEP_SECONDS } from '$lib/runtime/clock';
import { Run } from '$lib/runtime/run';
import { openInMemory } from '../support/memory-project';

export type Written = Readonly<Record<string, Value>>;

const lines = (written: Written) =>
  Object.entries(written)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join('\n');

/** One control, `It`, placed at 0, 0 and running. Its bindings can read the breakers `A` and `B`, which start out. */
export function bench(control: Written, placement: Written = {}, sheetHeight = 1000) {
  const { project, model } = openInMemory({
    'Base.toml': `[[panels]]\nname = "P"\nwidth = 999\nheight = 999\n[[panels.${'texture' in placement ? 'objects' : 'areas'}]]
${lines({ name: 'It', 'pos2d.x': 0, 'pos2d.y': 0, width: 40, height: 30, ...placement })}
[controls.It]\n${lines(control)}\n[controls.A]\nkind = "breaker"\n[controls.B]\nkind = "breaker"`,
  });
  const view = model.resolve(revisionNamed(model.revisions, 'Base')?.id ?? '');
  const [object] = view.all('object');
  const figure = figureOf(view, object, project.textures, catalog);
  const run = new Run(catalog, view);
  const wait = (seconds = STEP_SECONDS) => {
    for (let step = Math.round(seconds / STEP_SECONDS); step > 0; step--) run.step();
  };
  const at = (x: number, y: number, button: Click['button']): Click => ({
    ...figure.rect,
    x,
    y,
    button,
    placement: figure.placement,
  });
  const read = (member = '') => run.read({ name: 'It', member });
  const after = (act: () => void) => {
    act();
    wait();
    return read();
  };
  wait();

  /** What is painted, in order: each copy from a sheet as `texture x,y at x,y`, and each text. */
  function painted() {
    const calls: string[] = [];
    const recorder: Record<string | symbol, unknown> = {
      drawImage: ({ texture }: { texture: string }, x: number, y: number, ...rest: number[]) =>
        calls.push(`${texture} ${x},${y}${rest.length > 0 ? ` at ${rest[2]},${rest[3]}` : ''}`),
      fillText: (text: string) => text && calls.push(text),
    };
    const context = new Proxy(recorder, { get: (own, name) => own[name] ?? (() => ({ addColorStop() {} })) });
    const pictures = ({ texture }: { texture: string }) =>
      ({ texture, width: 20, height: sheetHeight }) as unknown as CanvasImageSource;
    paintFigure(context as unknown as CanvasRenderingContext2D, figure, run.poseOf(figure.stateId) ?? 0, pictures);
    return calls;
  }

  return {
    ...{ figure, read, wait, painted },
    press: (x: number, y: number, button: Click['button'] = 'left') =>
      after(() => run.press(figure.stateId, at(x, y, button))),
    drag: (x: number, y: number, button: Click['button'] = 'left') =>
      after(() => run.drag(figure.stateId, at(x, y, button))),
    release: () => after(() => run.release(figure.stateId, figure.placement)),
    flip: (name: 'A' | 'B') => after(() => run.press(view.find('control', name) ?? '', at(0, 0, 'left'))),
    complaints: () =>
      [
        ...(figure.kind?.check?.(figure.control) ?? []),
        ...(figure.kind?.checkPlacement?.(figure.placement, figure.control) ?? []),
      ].map(({ field, message }) => `${field}: ${message}`),
  };
}
