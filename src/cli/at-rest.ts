// What the conditions of a panel come to at the start of a run, for its picture.
import { catalog } from '$lib/catalog';
import { channelsOf } from '$lib/model/channels';
import type { Entity } from '$lib/model/entity';
import { parseExpression, signalsIn, type SignalName } from '$lib/model/expression';
import type { Resolution } from '$lib/model/resolution';
import { inputsOf, sourceOf } from '$lib/model/signals';
import { asText } from '$lib/model/value';
import { picturesOf } from '$lib/project/pictures';
import type { Project } from '$lib/project/project';
import { Conditions, hasConditions } from '$lib/runtime/conditions';
import { Run } from '$lib/runtime/run';
import { Supplies } from '$lib/runtime/supplies';

const SETTLING_STEPS = 10;

function conditionalOn(view: Resolution, panel: Entity): Entity[] {
  return [panel, ...view.objectsOf(panel.id)].filter(hasConditions);
}

/** `inputsOf` leaves these out, because they do not drive the object. */
function visibleBy({ fields }: Entity): SignalName[] {
  const expression = parseExpression(asText(fields.get('bind.visible')) ?? '');
  return expression instanceof Error ? [] : signalsIn(expression);
}

/** These, and all that they read or hear, however indirectly. */
function withSources(view: Resolution, readers: readonly Entity[]): Entity[] {
  const [found, senders] = [new Set(readers), [...view.all('control'), ...view.all('system')]];
  for (const reader of found) {
    const heard = channelsOf(reader, 'hears').map(([channel]) => channel);
    const isHeard = (sender: Entity): boolean => channelsOf(sender, 'sends').some(([each]) => heard.includes(each));
    const read = [...inputsOf(reader), ...visibleBy(reader)].flatMap(({ name }) => sourceOf(view, name) ?? []);
    for (const source of [...read, ...(heard.length > 0 ? senders.filter(isHeard) : [])]) found.add(source);
  }
  return [...found];
}

/** An engine takes a while to load, so it is fetched only for a panel whose conditions depend on it. */
export async function suppliesForPanel(project: Project, view: Resolution, panel: Entity): Promise<Supplies> {
  const supplies = new Supplies(picturesOf(() => project));
  if (!withSources(view, conditionalOn(view, panel)).every((source) => supplies.suffice(source)))
    await supplies.fetch(view);
  return supplies;
}

/** A run is started only for a panel that has conditions. */
export function conditionsAtRest(view: Resolution, panel: Entity, supplies?: Supplies): Conditions {
  if (conditionalOn(view, panel).length === 0) return new Conditions();
  const run = new Run(catalog, view, false, supplies);
  // A condition may read an indicator, which shows nothing before the first steps.
  for (let step = 0; step < SETTLING_STEPS; step++) run.step();
  return run.conditions;
}
