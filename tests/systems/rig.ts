import { catalog } from '$lib/catalog';
import { parseExpression } from '$lib/model/expression';
import { parseSignal, type SignalValue } from '$lib/model/signals';
import type { Value } from '$lib/model/value';
import { checkModel } from '$lib/project/check';
import { Designer, panelText } from '$lib/project/test-designer';
import { stepsIn } from '$lib/runtime/clock';
import type { Supplies } from '$lib/runtime/supplies';
import { Timeline } from '$lib/runtime/timeline';

export type Written = Record<string, Value>;

export function tables(group: string, entities: Record<string, Written>) {
  const lines = (written: Written) =>
    Object.entries(written).map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
  return Object.entries(entities)
    .map(([name, written]) => `[${group}.${name}]\n${lines(written).join('')}`)
    .join('\n');
}

export const signal = (text: string) => parseSignal(text) ?? { name: text, member: '' };

/** A running project of these systems and controls. It also has the switches `A`, `B` and `C`, which start at OFF. */
export function rig(
  systems: Record<string, Written>,
  controls: Record<string, Written> = {},
  objects = '',
  isLive = false,
  supplies?: Supplies,
) {
  const toggle = { kind: 'toggle', positions: ['OFF', 'ON'] };
  const text = panelText('Main') + objects + tables('controls', { A: toggle, B: toggle, C: toggle, ...controls });
  const designer = new Designer({ 'Base.toml': `${text}\n${tables('systems', systems)}` });
  const timeline = new Timeline(catalog, designer.view('Base'), isLive, supplies);
  const { run } = timeline;
  const read = (binding: string) => {
    const expression = parseExpression(binding);
    if (expression instanceof Error) throw expression;
    return run.board.expression(expression)();
  };
  return {
    ...{ designer, timeline, run, read },
    number: (binding: string) => Number(read(binding)),
    id: (address: string) => designer.id('Base', address),
    wait(seconds = 0.02) {
      for (let left = stepsIn(seconds); left > 0; left--) timeline.step();
    },
    /** The seconds that it takes to come true. */
    until(binding: string, most = 60) {
      const start = run.steps;
      while (read(binding) !== true && run.steps - start < stepsIn(most)) timeline.step();
      return (run.steps - start) / stepsIn(1);
    },
    set: (name: string, value: SignalValue = 'ON') =>
      timeline.act({ type: 'set', settings: [{ signal: signal(name), value }] }),
    force: (name: string, value?: SignalValue) => timeline.act({ type: 'force', signal: signal(name), value }),
    fail: (name: string, failure?: string) =>
      timeline.act({ type: 'fail', system: designer.id('Base', `system:${name}`), failure }),
    edit(address: string, values: Record<string, Value | undefined>) {
      designer.set('Base', address, values);
      run.load(designer.view('Base'));
    },
    problems: () =>
      checkModel(designer.project, designer.model)
        .filter(({ code }) => !['unused-control', 'saved-name-clash'].includes(code))
        .map(({ code, field, message, remedy }) => `${code} at ${field}: ${message} ${remedy}`),
  };
}
