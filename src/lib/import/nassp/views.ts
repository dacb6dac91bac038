import { expressionsIn, type Expression, type Routine, type SourceLine, type Statement } from '$lib/formats/cpp/syntax';
import { nameOf, numberOf, type CppValue, type Instance } from '$lib/formats/cpp/values';
import type { Notes } from '../notes';
import type { Bitmaps } from '../source/bitmaps';
import type { Control, Controls } from './controls';
import { missionKeyOf, type Assumptions, type Question } from './facts';
import type { Told } from './orbiter';
import { isRowOf, placementsIn, type Filled, type Placed } from './placements';
import type { Loaded, Order, VesselRun } from './vessel-run';

export interface Tools {
  readonly run: VesselRun;
  readonly controls: Controls;
  readonly bitmaps: Bitmaps;
  readonly notes: Notes;
}

export interface PanelId {
  readonly value: CppValue;
  readonly at: SourceLine;
}

/** A panel as the code shows it under some assumptions. */
export interface View {
  readonly constant: string;
  readonly told: Told;
  readonly placed: readonly Placed[];
  readonly filled: readonly Filled[];
  /** Those that it shows. */
  readonly controls: readonly Control[];
  /** The others that were set up for it, by member. Each is examined only on demand, since most show elsewhere. */
  readonly unshown: ReadonlyMap<string, () => Control>;
}

export interface Looked {
  /** Nothing if the code shows no panel then. */
  readonly view?: View;
  readonly asked: readonly Question[];
  /** Those that only the drawing code asks. */
  readonly askedInDrawing: readonly Question[];
}

function* labelsIn(node: Statement, isId: (expression: Expression) => boolean): Generator<Expression> {
  if (node.type === 'switch' && isId(node.on)) yield* node.cases.flatMap(({ label }) => label ?? []);
  const inner =
    node.type === 'switch' ? node.cases.flatMap(({ body }) => body) : node.type === 'block' ? node.body : [];
  for (const child of node.type === 'if' ? [node.yes, node.no ?? []].flat() : inner) yield* labelsIn(child, isId);
}

/** The ids that the code tests for while it loads a panel or a view of the cockpit, in rising order. */
export function idsTestedIn(load: Routine, { machine, vessel }: VesselRun): PanelId[] {
  const body = load.body?.() ?? { type: 'block', body: [] };
  const isId = (each: Expression): boolean => each.type === 'name' && each.name === load.parameters[0]?.name;
  const compared = [...expressionsIn(body)].flatMap((each) =>
    each.type === 'binary' && each.operator === '==' && [each.left, each.right].some(isId)
      ? [each.left, each.right]
      : [],
  );
  const ids = new Map<string | number, PanelId>();
  for (const expression of [...labelsIn(body, isId), ...compared.filter((each) => !isId(each))]) {
    const value = machine.evaluate(expression, vessel);
    const key = numberOf(value) ?? nameOf(value);
    if (key !== undefined && !ids.has(key)) ids.set(key, { value, at: expression.at });
  }
  // A vessel with one panel need not ask which.
  if (ids.size === 0) return [{ value: { type: 'number', value: 0, isWhole: true }, at: load.at }];
  return [...ids.values()].sort((a, b) => (numberOf(a.value) ?? 0) - (numberOf(b.value) ?? 0));
}

function viewOf(tools: Tools, id: PanelId, { constant, told, areas, rows, orders }: Loaded): View {
  const { run, controls, bitmaps, notes } = tools;
  const describe = (control: Instance): Control => {
    // A row passes its supply on to those of its controls that have none.
    const wired = rows.flatMap(({ supply, at, controls: members }): Order[] =>
      supply && members.has(control) ? [{ name: 'WireTo', args: [{ type: 'unknown', label: supply, at }], at }] : [],
    );
    return controls.describe(
      control,
      [...wired, ...(run.setUp.get(control) ?? []), ...(orders.get(control) ?? [])],
      run.orbiter,
    );
  };
  const shown = new Map<Instance, Control>();
  const filled = areas.map((area): Filled => {
    const own = rows.filter((row) => isRowOf(row, area.id));
    const members = own.flatMap((row) => [...row.controls]);
    for (const member of members) shown.set(member, describe(member));
    const redrawn = area.id && run.redraw(area.id, members.length > 0);
    return { area, controls: members.flatMap((member) => shown.get(member) ?? []), row: own[0]?.member, redrawn };
  });
  const others = [...orders.keys()].filter((control) => !shown.has(control));
  return {
    constant: constant ?? nameOf(id.value) ?? `PANEL_${numberOf(id.value)}`,
    told,
    placed: filled.flatMap((each) => placementsIn(each, bitmaps, notes)),
    filled,
    controls: [...shown.values()],
    unshown: new Map(others.map((control) => [control.path, () => describe(control)])),
  };
}

export function look(tools: Tools, id: PanelId, assumed: Assumptions): Looked {
  const { facts } = tools.run;
  const open = (asked: Map<string, Question>): Question[] =>
    [...asked.values()].filter(({ label }) => !missionKeyOf(label));
  const [[view, inDrawing], inLoading] = facts.during(
    () =>
      tools.run.load(id.value, (loaded) =>
        facts.during(() => (loaded.told.background ? viewOf(tools, id, loaded) : undefined)),
      ),
    new Map([...facts.assumed, ...assumed]),
  );
  facts.take([...inLoading.values(), ...inDrawing.values()].filter(({ label }) => missionKeyOf(label)));
  return { view, asked: open(inLoading), askedInDrawing: open(inDrawing) };
}
