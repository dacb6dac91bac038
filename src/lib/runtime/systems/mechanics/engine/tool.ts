import { distance, dot, lengthOf, minus, unit } from '$lib/model/cockpit/vectors';
import { offers, type Member } from '$lib/model/mechanics/assembly';
import { degreesBetween, FORWARD, inverse, scaled, turned, within } from '$lib/model/mechanics/pose';
import { showReading } from '../../../explain';
import type { Part } from '../../../part';
import type { Behaviour } from '../../../system-kind';
import { link, lookUp } from './bodies';
import { velocityAt } from './motion';
import type { Scene } from './scene';
import type { Catch } from './states';
import { sure } from './sure';

/** How a tool's grip stands to one connector. */
interface Approach {
  readonly payload: Member;
  readonly point: string;
  readonly range: number;
  readonly closing: number;
  readonly speed: number;
  readonly misalignment: number;
}

/** To the connector that it holds, or else to the nearest free one of its type. */
function approachOf(scene: Scene, tool: Member): Approach | undefined {
  const [grip, { catches }] = [sure(tool.grip), scene];
  const own = within(scene.poseOf(tool), grip.pose);
  const holding = catches.some((each) => each.tool === tool);
  const payloads = [...scene.blueprint.members.values()].filter(
    ({ entity, body }) => !offers(entity, 'module') && body.place === tool.body.place,
  );
  const approaches = payloads.flatMap((payload) =>
    [...payload.attachments].flatMap(([point, { type, pose }]): Approach[] => {
      const holder = catches.find((each) => each.payload === payload && each.caught.point === point)?.tool;
      if (holding ? holder !== tool : holder || type !== grip.type) return [];
      const { position, rotation } = within(scene.poseOf(payload), pose);
      const velocity = minus(
        velocityAt(scene.stateOf(tool.body).motion, own.position),
        velocityAt(scene.stateOf(payload.body).motion, position),
      );
      const misalignment = degreesBetween(turned(FORWARD, own.rotation), scaled(turned(FORWARD, rotation), -1));
      const [range, closing] = [distance(position, own.position), dot(velocity, unit(minus(position, own.position)))];
      return [{ payload, point, range, closing, misalignment, speed: lengthOf(velocity) }];
    }),
  );
  return approaches.sort((a, b) => a.range - b.range)[0];
}

export function tool(part: Part): Behaviour {
  const [{ scene, member }, capture] = [lookUp(part), part.input('bind.capture', true)];
  const tolerances = [
    ['range', part.number('tolerance_m'), 'm', 'away from'],
    ['misalignment', part.number('tolerance_deg'), '°', 'askew to'],
    ['speed', part.number('tolerance_m_s', Infinity), 'm/s', 'fast against'],
  ] as const;
  const approach = (): Approach | undefined => approachOf(scene(), member());
  const isCaptured = (): boolean => scene().catches.some((each) => each.tool === member());
  const excessOf = (near: Approach): (typeof tolerances)[number] | undefined =>
    tolerances.find(([key, most]) => near[key] > most);

  function catchNow(): Catch | undefined {
    const near = approach();
    if (!near || excessOf(near)) return undefined;
    // It is held as it is caught. Pulling it into line would take momentum from nowhere.
    const pose = within(inverse(scene().poseOf(member())), scene().poseOf(near.payload));
    return { payload: near.payload.entity.id, point: near.point, pose };
  }

  return {
    signals: {
      ...link(part).signals,
      '': () => (isCaptured() ? 'captured' : 'free'),
      captured: isCaptured,
      in_reach: () => catchNow() !== undefined,
      range: () => approach()?.range,
      closing: () => approach()?.closing,
      misalignment: () => approach()?.misalignment,
    },
    advance() {
      if (part.failure || capture.value === undefined || (capture.value && isCaptured())) return;
      sure(scene().grips.get(member())).caught = capture.value ? catchNow() : undefined;
    },
    remark() {
      if (!capture.value || isCaptured()) return undefined;
      const near = approach();
      if (!near) return 'has no free connector of its type in its place';
      const [key, most, symbol, words] = excessOf(near) ?? [];
      return (
        key &&
        `is ${showReading(near[key], symbol)} ${words} ${near.payload.entity.name}, and takes ${most} ${symbol} at most`
      );
    },
  };
}
