import { expressionsIn, type Call, type Routine } from '$lib/formats/cpp/syntax';
import { nameOf, numberOf, type CppValue } from '$lib/formats/cpp/values';
import { AREA_FLAGS } from '$lib/model/area-flags';
import { CORNERS, EYES, FOV_DEG } from '$lib/model/cockpit/fields';
import { minus, type Vector } from '$lib/model/cockpit/vectors';
import { obtain } from '$lib/model/maps';
import { partKey } from '$lib/model/parts';
import { claimName, withValues, type Item } from '../cockpit';
import { flagNames } from '../nassp/constants';
import type { Draft } from '../nassp/described';
import { missionKeyOf } from '../nassp/facts';
import type { VesselRun } from '../nassp/vessel-run';
import { idsTestedIn } from '../nassp/views';
import type { Notes } from '../notes';
import { LOAD_VC } from '../origins';
import type { Code } from '../source/code';
import type { Vessel } from '../vessels';
import { keyOf, type AreaKey } from './area-ids';
import { areasIn, meshOffsetIn, type Area, type MeshOffset } from './areas';
import { findCockpitMesh, type CockpitMesh } from './mesh';
import { AREA_CALL, CockpitRun, type LoadedView } from './run';
import { numbersOf } from './vectors';

const COCKPIT = 'Cabin';

/** To a micrometre, which keeps the digits that the source has and drops what adding them up has left. */
function tidy(number: number): number {
  return Number(number.toFixed(6)) || 0;
}

/** Eyes are listed by name, so each begins with its id: `0_CDR` for LMVIEW_CDR. */
function eyeFields(id: CppValue, view: LoadedView, offset: MeshOffset | undefined, notes: Notes): Draft {
  const name = [numberOf(id), nameOf(id)?.replace(/^\w*?VIEW_(?=.)/, '')]
    .filter((part) => part !== undefined)
    .join('_');
  const position = numbersOf(view.eye?.position);
  if (view.eye && !position) notes.add('skipped', view.eye.at, `The eye ${name} cannot be worked out from the source.`);
  if (!position) return {};
  const origin: Vector = offset && !view.isFromMesh ? offset.vector : [0, 0, 0];
  const fovDeg = tidy(((view.aperture ?? 0) * 360) / Math.PI);
  return {
    [partKey(EYES, name, 'position')]: minus(position, origin).map(tidy),
    [partKey(EYES, name, 'direction')]: numbersOf(view.direction)?.map(tidy),
    [partKey(EYES, name, 'fov_deg')]: fovDeg >= FOV_DEG.min && fovDeg <= FOV_DEG.max ? fovDeg : undefined,
  };
}

function hotspotFields({ points, radius, mouse, redraw }: Area): Draft {
  const keys = radius === undefined ? CORNERS.map((corner) => `quad.${corner}`) : ['sphere.centre'];
  return {
    ...Object.fromEntries(keys.map((key, index) => [key, points[index]?.map(tidy)])),
    'sphere.radius': radius === undefined ? undefined : tidy(radius),
    mouse: mouse === undefined ? undefined : flagNames(AREA_FLAGS.mouse, mouse),
    redraw: redraw === undefined ? undefined : flagNames(AREA_FLAGS.redraw, redraw),
  };
}

/** A vessel's virtual cockpit, in each of its builds. */
export class VirtualCockpit {
  /** Set once some build has a cockpit. */
  mesh: Pick<CockpitMesh, 'name' | 'at'> | undefined;
  readonly #load: Routine | undefined;
  readonly #found: CockpitMesh | undefined;
  readonly #reached = new Set<Call>();

  constructor(
    private readonly code: Code,
    private readonly vessel: Vessel,
    private readonly notes: Notes,
  ) {
    this.#load = code.program.routines(code.className, LOAD_VC).find(({ body }) => body);
    this.#found = this.#load && findCockpitMesh(code.program, this.#load);
  }

  /** The cockpit and its hotspots. `controls` are the names of this build's controls, by member. */
  itemsOf(run: VesselRun, controls: ReadonlyMap<string, string>): Item[] {
    const load = this.#load;
    if (!load) return [];
    const [items, asked] = run.facts.during(() => this.#survey(run, load, controls));
    run.facts.take([...asked.values()].filter(({ label }) => missionKeyOf(label)));
    return items;
  }

  /** After the last build. */
  noteUnreached(): void {
    const bodies = this.code.program
      .definitions()
      .flatMap(({ text, body }) => (AREA_CALL.test(text) && body?.()) || []);
    for (const each of bodies.flatMap((body) => [...expressionsIn(body)])) {
      if (each.type !== 'call' || !AREA_CALL.test(each.name) || this.#reached.has(each)) continue;
      this.notes.add(
        'skipped',
        each.at,
        `${LOAD_VC} does not reach this call for ${each.args[0]?.text} in any mission. It may need another state, such as an open hatch.`,
      );
    }
  }

  #survey(run: VesselRun, load: Routine, controls: ReadonlyMap<string, string>): Item[] {
    const { notes } = this;
    const cockpit = new CockpitRun(run);
    const areas = new Map<AreaKey | undefined, Area>();
    const eyes: Draft = {};
    // A view may register only what can be seen from it.
    for (const { value: id } of idsTestedIn(load, run)) {
      const view = cockpit.load(load, id, this.#found?.index);
      const offset = meshOffsetIn(view.calls);
      if (offset)
        notes.add(
          'guessed',
          offset.at,
          `${offset.name} is taken for the place of the mesh in the vessel. Hotspots and eyes are in the mesh's frame, without it.`,
        );
      for (const { call } of view.calls) this.#reached.add(call);
      for (const area of areasIn(view.calls, offset, notes)) obtain(areas, keyOf(area.id), () => area);
      Object.assign(eyes, eyeFields(id, view, offset, notes));
    }
    if (areas.size === 0) return [];
    this.mesh = this.#found ?? { name: this.vessel.mesh, at: load.at };
    if (!this.#found)
      notes.add(
        'guessed',
        load.at,
        `The cockpit's mesh was not found in the source, so it is taken to be ${this.mesh.name}.`,
      );

    const links = cockpit.controlsOf([...areas.values()].map(({ id }) => id));
    const taken = new Set<string>();
    const hotspots = [...areas].map(([key, area]): Item => {
      const member = links.get(key)?.path;
      const control = controls.get(member ?? '');
      if (member !== undefined && control === undefined)
        notes.add('skipped', area.at, `${area.name} works ${member}, and has no control where that is not registered.`);
      const name = claimName(taken, control === undefined || taken.has(control) ? area.name : control);
      return { type: 'hotspot', name, fields: withValues({ cockpit: COCKPIT, control, ...hotspotFields(area) }) };
    });
    return [{ type: 'cockpit', name: COCKPIT, fields: withValues({ mesh: this.mesh.name, ...eyes }) }, ...hotspots];
  }
}
