import { Machine, type Host, type Invocation, type Operand } from '$lib/formats/cpp/machine';
import { expressionsIn, type Call, type Routine, type SourceLine } from '$lib/formats/cpp/syntax';
import { numberOf, whole, type CppValue, type Instance, type Unknown } from '$lib/formats/cpp/values';
import { AREA_FLAGS } from '$lib/model/area-flags';
import { familyOf } from '../nassp/families';
import { mentions, type VesselRun } from '../nassp/vessel-run';
import { MISSION_CLASS } from '../source/missions';
import { AreaIds, keyOf, type AreaKey } from './area-ids';
import { asVariable, operateOnVectors, vectorOf } from './vectors';

export const REGISTER = 'oapiVCRegisterArea';
export const SPHERICAL = 'oapiVCSetAreaClickmode_Spherical';
export const AREA_CALL = /oapiVC(RegisterArea|SetAreaClickmode_(Spherical|Quadrilateral))\b/;
const SETS_CAMERA = /SetCameraOffset/;
const LISTS_CONTROLS = /\bAddSwitch\s*\([^()]*,/;

export interface Made {
  readonly call: Call;
  readonly args: readonly CppValue[];
}

/** What a vessel tells Orbiter while it loads one view of its cockpit. */
export interface LoadedView {
  /** Those that register an area or give it a shape, in order. */
  readonly calls: Made[];
  eye?: { readonly position: CppValue; readonly at: SourceLine };
  direction?: CppValue;
  aperture?: number;
  /** Whether the code has asked where the mesh is, and so works out the eye from the mesh's origin. */
  isFromMesh?: boolean;
}

/**
 * Runs a vessel's virtual cockpit in place of Orbiter. It has a machine of its own, because it adds vectors up, which
 * the cameras of the panels must not. The vessel and the answers about its mission are those of the panels' run.
 */
export class CockpitRun implements Host {
  readonly machine: Machine;
  readonly #ids: AreaIds;
  #view: LoadedView = { calls: [] };
  #listed = new Map<AreaKey | undefined, Instance>();
  #worked = new Set<Instance>();

  constructor(private readonly run: VesselRun) {
    this.machine = new Machine(run.code.program, this);
    this.#ids = new AreaIds(this.machine);
  }

  /** `meshIndex` is the member that tells the code that the mesh is there. */
  load(routine: Routine, id: CppValue, meshIndex = ''): LoadedView {
    const { machine, run } = this;
    const view: LoadedView = (this.#view = { calls: [] });
    // On entering the cockpit, the code goes to the view that it has saved rather than to the one that it is given.
    const saved = [...(routine.body ? expressionsIn(routine.body()) : [])].flatMap((each) =>
      each.type === 'assign' && each.to.text === routine.parameters[0]?.name ? each.value.text : [],
    );
    machine.memory.rehearse(() => {
      machine.memory.write(run.vessel, meshIndex, whole(0));
      for (const member of saved) machine.memory.write(run.vessel, member, id);
      machine.run(routine, run.vessel, [id]);
    });
    this.#view = { calls: [] };
    return view;
  }

  /** The control that a click on each area goes to: the one that the mouse handler works, or else the one listed for it. */
  controlsOf(ids: readonly CppValue[]): Map<AreaKey | undefined, Instance> {
    const { machine, run } = this;
    const rehearse = (routine: Routine, args: readonly CppValue[]): unknown =>
      machine.memory.rehearse(() => machine.run(routine, run.vessel, args));
    const controls = (this.#listed = new Map());
    for (const routine of run.methods) if (mentions(routine, LISTS_CONTROLS)) rehearse(routine, []);
    const handler = run.methods.find(({ name }) => name === 'clbkVCMouseEvent');
    for (const id of ids) {
      this.#worked = new Set();
      if (handler) rehearse(handler, [id, whole(AREA_FLAGS.mouse.LBDOWN), vectorOf([])]);
      const [only, ...more] = this.#worked;
      if (only && more.length === 0) controls.set(keyOf(id), only);
    }
    return controls;
  }

  constant(name: string): CppValue | undefined {
    return this.run.constant(name);
  }

  isClass(name: string): boolean {
    return this.run.isClass(name);
  }

  assume(unknown: Unknown): CppValue | undefined {
    return this.run.assume(unknown);
  }

  decide(unknown: Unknown, against?: CppValue): CppValue {
    return this.run.decide(unknown, against);
  }

  skipped(at: SourceLine, reason: string): void {
    this.run.skipped(at, reason);
  }

  convert(value: CppValue, typeName: string): CppValue | undefined {
    return asVariable(value, typeName);
  }

  operate(operator: string, left: Operand, right: Operand): CppValue | undefined {
    const id = operator === '+' ? this.#ids.sum(left.value, right.value) : undefined;
    if (id) return id;
    const known = ({ value, text }: Operand): Operand => ({ value: this.machine.known(value), text });
    const routine = this.machine.stack.at(-1);
    const isCamera = routine !== undefined && mentions(routine, SETS_CAMERA) && !mentions(routine, AREA_CALL);
    return operateOnVectors(operator, known(left), known(right), isCamera);
  }

  call(invocation: Invocation): CppValue | undefined {
    const { call, receiver, routine, args } = invocation;
    const object = receiver?.type === 'instance' ? receiver : undefined;
    if (object?.className === MISSION_CLASS) return this.run.call(invocation);
    if (this.#isControl(object)) return void (/^(Get|Is|Has)/.test(call.name) || this.#worked.add(object));
    const [first, second] = args;
    if (call.name === 'AddSwitch' && this.#isControl(first) && !this.#listed.has(keyOf(second)))
      this.#listed.set(keyOf(second), first);
    const known = (): CppValue[] => args.map((arg) => this.machine.known(arg));
    if (call.name === '_V') return vectorOf(known());
    if (AREA_CALL.test(call.name)) return void this.#view.calls.push({ call, args: known().map(copied) });
    if (call.target && object !== this.run.vessel && !(routine && mentions(routine, AREA_CALL))) return undefined;
    if (this.#setsCamera(invocation)) return undefined;
    const overload = routine && this.#overloadFor(call, routine);
    return overload ? this.machine.run(overload, object, args) : invocation.follow();
  }

  /** The machine goes by the number of arguments, which does not tell `SetView(true)` from `SetView(0.5)`. */
  #overloadFor({ args }: Call, found: Routine): Routine | undefined {
    const fits = ({ parameters, body }: Routine): boolean =>
      body !== undefined &&
      parameters.length === args.length &&
      args.every(({ text }, index) => !/^(true|false)$/.test(text) || parameters[index]?.typeName === 'bool');
    return fits(found) ? undefined : this.run.code.program.routines(found.owner, found.name).find(fits);
  }

  #isControl(value: CppValue | undefined): value is Instance & { isArray?: false } {
    return value?.type === 'instance' && !value.isArray && Boolean(familyOf(this.run.code.program, value.className));
  }

  #setsCamera({ call: { name, at }, args: [first, second] }: Invocation): boolean {
    const view = this.#view;
    if (name === 'SetCameraOffset') view.eye = first && { position: copied(first), at };
    else if (name === 'SetCameraDefaultDirection') view.direction = first && copied(first);
    else if (name === 'oapiCameraSetAperture') view.aperture = numberOf(first) || view.aperture;
    else if (name === 'GetMeshOffset' && second?.type === 'instance') {
      for (const [axis, zero] of vectorOf([]).fields) this.machine.memory.write(second, axis, zero);
      view.isFromMesh ||= !view.eye;
    } else return false;
    return true;
  }
}

/** The code may go on to change a vector that it has passed. */
function copied(value: CppValue): CppValue {
  return (value.type === 'instance' && asVariable(value, value.className)) || value;
}
