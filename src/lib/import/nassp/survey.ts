import { nameOf, numberOf, type CppValue } from '$lib/formats/cpp/values';
import { capitalised } from '$lib/model/words';
import { claimName, cockpitOf, withValues, type Cockpit, type Item } from '../cockpit';
import type { VirtualCockpit } from '../vc/survey';
import type { Vessel } from '../vessels';
import type { Backgrounds } from './backgrounds';
import { cameraFields } from './camera';
import type { Control } from './controls';
import type { Draft } from './described';
import type { Question } from './facts';
import { areaName, layersOf, type Placed } from './placements';
import type { PlannedPanel } from './plan';
import type { Traces } from './traces';
import { look, type Tools, type View } from './views';

/** What all builds of a vessel share. */
export interface Survey extends Tools {
  readonly vessel: Vessel;
  readonly panels: readonly PlannedPanel[];
  readonly backgrounds: Backgrounds;
  readonly traces: Traces;
  readonly virtualCockpit: VirtualCockpit;
  /** The name of each control, by its member. A control keeps it in all builds. */
  readonly names: Map<string, string>;
}

function tailOf(constant: string): string {
  return constant.replace(/^[A-Z\d]*PANEL_(?=.)/i, '');
}

export function panelName({ panels }: Vessel, constant: string): string {
  const words = tailOf(constant)
    .split('_')
    .map((word) => capitalised(/[a-z]/.test(word) ? word : word.toLowerCase()));
  return panels[tailOf(constant)] ?? words.join('').replace(/^(?=\d)/, 'Panel');
}

/** The vessel's stated order first. After that, a panel's place is its id where that can be. */
export function inOrder({ panels: stated }: Vessel, panels: readonly PlannedPanel[]): PlannedPanel[] {
  const listed = Object.keys(stated);
  const place = ({ constant, isSecond }: PlannedPanel): number =>
    listed.includes(tailOf(constant)) ? listed.indexOf(tailOf(constant)) : listed.length + Number(isSecond);
  return panels.toSorted((a, b) => place(a) - place(b));
}

function signalOf({ label }: Question): string {
  return label.replace(/\W+/g, '_').replace(/^_|_$/g, '');
}

function conditionOf(state: Question, isUsual: boolean): string {
  return (Boolean(state.usual) === isUsual ? '' : '!') + signalOf(state);
}

/** All that shows in any state, each with the condition under which it does. */
function merged(view: View, variants: readonly [Question, View][]): Placed[] {
  const keyOf = ({ name, rect, fields }: Placed): string => JSON.stringify([name, rect, fields.texture]);
  const has = (each: View, placed: Placed): boolean =>
    each.placed.some((other) => other.name === placed.name && keyOf(other) === keyOf(placed));
  const shownIf = (placed: Placed, conditions: readonly string[]): Placed =>
    conditions.length === 0
      ? placed
      : { ...placed, fields: { ...placed.fields, 'bind.visible': conditions.join(' && ') } };
  return [
    ...view.placed.map((placed) =>
      shownIf(
        placed,
        variants.flatMap(([state, other]) => (has(other, placed) ? [] : conditionOf(state, true))),
      ),
    ),
    ...variants.flatMap(([state, other]) =>
      other.placed.filter((placed) => !has(view, placed)).map((placed) => shownIf(placed, [conditionOf(state, false)])),
    ),
  ];
}

function neighborFields({ panels, vessel, notes }: Survey, { told: { neighbours } }: View): Draft {
  const target = (id: CppValue): string | undefined => {
    const panel =
      panels.find(({ constant }) => constant === nameOf(id)) ??
      panels.find((each) => numberOf(id) !== undefined && numberOf(each.id.value) === numberOf(id));
    if (!panel && neighbours && numberOf(id) !== -1)
      notes.add(
        'skipped',
        neighbours.at,
        `The neighbour ${nameOf(id) ?? numberOf(id) ?? 'that is computed here'} is no panel.`,
      );
    return panel && panelName(vessel, panel.constant);
  };
  const sides = ['left', 'right', 'up', 'down'];
  return Object.fromEntries(
    neighbours?.ids.slice(0, 4).map((id, index) => [`neighbor.${sides[index]}`, target(id)]) ?? [],
  );
}

function controlItems({ names, notes }: Survey, controls: readonly Control[], shown: ReadonlySet<string>): Item[] {
  const taken = new Set(names.values());
  const ownName = ({ member }: Control): string => member.replace(/.*\./, '').replace(/\[(.*?)\]/g, '_$1');
  // Of two that are saved under one name, it goes to the one whose member is called so.
  for (const control of controls.toSorted(
    (a, b) => Number(b.savedName === ownName(b)) - Number(a.savedName === ownName(a)),
  )) {
    const { member, savedName, at } = control;
    if (names.has(member)) continue;
    const name = claimName(taken, savedName && !taken.has(savedName) ? savedName : ownName(control));
    names.set(member, name);
    if (!savedName)
      notes.add('guessed', at, `${member} is never registered, so it has no saved name and keeps that of its member.`);
    else if (name !== savedName)
      notes.add('fault', at, `${member} is saved as "${savedName}", and so is another control. It is called ${name}.`);
    if (!shown.has(member))
      notes.add('skipped', at, `${member} has no place in any area of a 2D panel, so it is defined and not placed.`);
  }
  return controls.map(({ member, savedName, control }) => {
    const name = names.get(member) ?? member;
    return {
      type: 'control',
      name,
      fields: withValues({ ...control, saved_name: savedName === name ? undefined : savedName || undefined }),
    };
  });
}

function objectItems({ names }: Survey, panel: string, all: readonly Placed[]): Item[] {
  const layers = layersOf(all);
  const taken = new Set<string>();
  return all.map((placed) => {
    const { rect, isControl, fields, area } = placed;
    const own = (isControl && names.get(placed.name)) || placed.name;
    const name = claimName(taken, own);
    const { x, y, width, height } = rect;
    const more = { z: layers.get(placed) || undefined, control: isControl && name !== own ? own : undefined };
    return {
      type: 'object',
      panel,
      name,
      helper: area.helper,
      fields: withValues({ 'pos2d.x': x, 'pos2d.y': y, width, height, ...fields, ...more }),
    };
  });
}

/** The cockpit that the vessel's run gives, less its panels' sizes. That run has been started, for one mission. */
export function surveyCockpit(survey: Survey): Cockpit {
  const { run, vessel, backgrounds, notes } = survey;
  const shown = new Map<string, Control>();
  const unshown = new Map<string, () => Control>();
  const states = new Map<string, Question>();

  const panels = survey.panels.flatMap((planned) => {
    const { id, constant, assumed, states: varying } = planned;
    const name = panelName(vessel, constant);
    const { view } = look(survey, id, assumed);
    if (!view?.told.background) return [];
    const variants = varying.flatMap((state): [Question, View][] => {
      const other = look(survey, id, new Map([...assumed, [state.label, 1 - state.usual]])).view;
      return other ? [[state, other]] : [];
    });
    const placed = merged(view, variants);
    const varies = new Set(placed.filter(({ fields }) => fields['bind.visible']).map(({ area }) => areaName(area)));
    survey.traces.notePanel(name, planned, survey.panels);
    for (const each of [view, ...variants.map(([, other]) => other)]) {
      survey.traces.noteView(name, each, varies);
      for (const control of each.controls) if (!shown.has(control.member)) shown.set(control.member, control);
      for (const [member, describe] of each.unshown) unshown.set(member, describe);
    }
    const rects = placed.map(({ rect }) => rect);
    const texture = backgrounds.use(view.told.background, name, rects);
    const fields: Draft = {
      ...neighborFields(survey, view),
      texture,
      ...cameraFields(name, view.told, id.at, notes),
    };
    for (const [state, { told }] of variants) {
      states.set(state.label, state);
      const other = told.background && backgrounds.use(told.background, name, rects, texture);
      if (other === texture) continue;
      fields[`backgrounds.${signalOf(state)}.texture`] = other;
      fields[`backgrounds.${signalOf(state)}.bind.shown`] = conditionOf(state, false);
    }
    return { name, fields, placed };
  });

  // In the order in which they are registered, which is how the source groups them.
  const registered = new Map([...run.setUp].map(([control, orders]) => [control.path, { control, orders }]));
  const controls = [...new Set([...registered.keys(), ...shown.keys(), ...unshown.keys()])].flatMap((member) => {
    const { control, orders = [] } = registered.get(member) ?? {};
    const isNamed = control && orders.some(({ name }) => name === 'Register');
    return (
      shown.get(member) ??
      unshown.get(member)?.() ??
      (isNamed ? survey.controls.describe(control, orders, run.orbiter) : [])
    );
  });
  const placedMembers = new Set(
    panels.flatMap(({ placed }) => placed.filter(({ isControl }) => isControl).map(({ name }) => name)),
  );
  const definitions = controlItems(survey, controls, placedMembers);
  const names = new Map(controls.map(({ member }) => [member, survey.names.get(member) ?? member]));
  return cockpitOf([
    ...panels.flatMap(({ name, fields, placed }): Item[] => [
      { type: 'panel', name, fields: withValues(fields) },
      ...objectItems(survey, name, placed),
    ]),
    ...definitions,
    ...survey.virtualCockpit.itemsOf(run, names),
    ...[...states.values()].map((state): Item => {
      notes.add(
        'guessed',
        state.at,
        `${state.label} becomes the signal ${signalOf(state)}, which stays ${Boolean(state.usual)} until you bind it.`,
      );
      return {
        type: 'system',
        name: signalOf(state),
        fields: { kind: 'formula', 'bind.value': String(Boolean(state.usual)) },
      };
    }),
  ]);
}
