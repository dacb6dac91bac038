// Which panels a vessel has, and how each varies. The source asks questions that only a flight could answer, so each
// panel is loaded with the usual answers, and then once more with each other answer.
import { obtain } from '$lib/model/maps';
import type { Assumptions, Question } from './facts';
import { idsTestedIn, look, type Looked, type PanelId, type Tools, type View } from './views';

/** How many answers may have to change before any panel shows, as when a vessel without a crew has none. */
const MAX_PRECONDITIONS = 3;

export interface PlannedPanel {
  readonly id: PanelId;
  readonly constant: string;
  /** What it takes for this panel to show. */
  readonly assumed: Assumptions;
  /** The states of the cockpit that change it, such as an open hatch. */
  readonly states: readonly Question[];
  /** Whether another panel has its id too, and comes first. */
  readonly isSecond: boolean;
}

function also(assumed: Assumptions, label: string, value: number): Assumptions {
  return new Map([...assumed, [label, value]]);
}

/** Equal for two views that a designer could not tell apart. Cameras and neighbours do not count. */
function gistOf(view: View | undefined): string {
  return JSON.stringify([
    view?.told.background?.bitmap,
    view?.placed.map(({ name, rect, fields }) => [name, rect, fields]),
  ]);
}

function preconditions(tools: Tools, ids: readonly PanelId[]): Assumptions {
  let tried: Assumptions[] = [new Map()];
  for (let depth = 0; depth <= MAX_PRECONDITIONS; depth++) {
    const next: Assumptions[] = [];
    for (const assumed of tried) {
      const looks = ids.slice(0, 2).map((id) => look(tools, id, assumed));
      if (looks.some(({ view }) => view)) return assumed;
      const asked = looks[0]?.asked.filter(({ label }) => !assumed.has(label)) ?? [];
      // What stopped the code is what it asked last.
      for (const { label, others } of asked.slice(-2).reverse())
        next.push(...[...others].map((value) => also(assumed, label, value)));
    }
    tried = next;
  }
  return new Map();
}

/** `settled` are the questions that become revisions, and need not be tried here. */
export function planPanels(
  tools: Tools,
  settled: readonly string[],
  progress: (share: number) => void,
): PlannedPanel[] {
  const { run, notes } = tools;
  const ids = idsTestedIn(run.code.loadPanel, run);
  const clicked = run
    .expressionsOf(/^clbkPanelMouseEvent$/)
    .flatMap((each) => (each.type === 'assign' ? each.to.text : []));
  // The crew changes what a click sets, or what a part of the vessel is asked about. The rest are a user's options.
  const isState = ({ label }: Question): boolean => clicked.includes(label) || /^\w+\.\w+\(\)$/.test(label);
  const others = (id: PanelId, assumed: Assumptions, { asked, askedInDrawing }: Looked): [Question, number, Looked][] =>
    [...asked, ...askedInDrawing.filter(({ label }) => clicked.includes(label))]
      .filter(({ label }) => !assumed.has(label) && !settled.includes(label))
      .flatMap((question) =>
        [...question.others].map((value): [Question, number, Looked] => [
          question,
          value,
          look(tools, id, also(assumed, question.label, value)),
        ]),
      );

  const start = preconditions(tools, ids);
  const planned = new Map<string, PlannedPanel>();
  const gists = new Set<string>();
  const visit = (id: PanelId, assumed: Assumptions, looked: Looked, mayBranch: boolean): void => {
    const { view } = looked;
    // Several ids can lead to one panel.
    const isNew = view !== undefined && !planned.has(view.constant) && !gists.has(gistOf(view));
    const variants = isNew || mayBranch ? others(id, assumed, looked) : [];
    const states = new Set<Question>();
    const options = new Map<Question, number[]>();
    if (view && isNew) {
      const isSecond = [...planned.values()].some((other) => other.id === id);
      gists.add(gistOf(view));
      for (const [question, value, { view: other }] of variants) {
        if (other?.constant !== view.constant || gistOf(other) === gistOf(view)) continue;
        const { usual } = question;
        if (isState(question) && value + usual === 1 && value * usual === 0) states.add(question);
        else obtain(options, question, () => []).push(value);
      }
      for (const [{ label, usual, at }, values] of options) {
        const differs = `${view.constant} differs where ${label} is ${values.join(' or ')}.`;
        notes.add('skipped', at, `${differs} It is imported as it is with ${usual}.`);
      }
      for (const [label, value] of [...assumed].filter(([each]) => !start.has(each)))
        notes.add(
          'guessed',
          id.at,
          `${view.constant} shows only where ${label} is ${value}. It is imported beside the other panels, whose links do not lead to it.`,
        );
      obtain(planned, view.constant, () => ({ id, constant: view.constant, assumed, states: [...states], isSecond }));
    }
    for (const [{ label }, value, other] of mayBranch ? variants : [])
      if (other.view && (!isNew || other.view.constant !== view?.constant))
        visit(id, also(assumed, label, value), other, false);
  };
  for (const [index, id] of ids.entries()) {
    progress(index / ids.length);
    visit(id, start, look(tools, id, start), true);
    if (![...planned.values()].some((panel) => panel.id === id))
      notes.add('skipped', id.at, 'This id is tested for, but no panel of its own is ever shown for it.');
  }
  return [...planned.values()];
}
