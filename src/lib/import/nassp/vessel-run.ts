import { Machine, type Host, type Invocation } from '$lib/formats/cpp/machine';
import type { Call, Expression, Routine, SourceLine } from '$lib/formats/cpp/syntax';
import { expressionsIn } from '$lib/formats/cpp/syntax';
import { nameOf, numberOf, structure, whole } from '$lib/formats/cpp/values';
import type { CppValue, Instance, Unknown } from '$lib/formats/cpp/values';
import { obtain } from '$lib/model/maps';
import type { Notes } from '../notes';
import { REDRAW } from '../origins';
import type { Code } from '../source/code';
import { MISSION_CLASS, missionKeys } from '../source/missions';
import { CONSTANTS } from './constants';
import { Facts, missionKeyOf, missionLabel, type Assumptions } from './facts';
import { familyOf, holdsControls, isLibraryClass, isRow, ROW_CLASS } from './families';
import { handle, Orbiter, registrationOf, type Blit, type Registration, type Told } from './orbiter';
import type { Said } from './traces';

/** A call on a control. With `isAssignment`, `name` is a member that gets the one argument. */
export interface Order {
  readonly name: string;
  readonly args: readonly CppValue[];
  readonly at: SourceLine;
  readonly isAssignment?: boolean;
  readonly said?: Said;
}

export interface Area extends Registration {
  /** The vessel's method that registers it, if that is not the one that loads the panel. */
  readonly helper?: string;
  /** The instrument that registers it for itself. */
  readonly owner?: string;
  readonly said?: Said;
}

export interface Row {
  readonly member: string;
  readonly area: CppValue | undefined;
  readonly supply?: string;
  readonly at: SourceLine;
  readonly controls: Set<Instance>;
}

export interface Loaded {
  /** The constant by which the code knows this panel. */
  readonly constant?: string;
  readonly told: Told;
  readonly areas: readonly Area[];
  readonly rows: readonly Row[];
  readonly orders: ReadonlyMap<Instance, readonly Order[]>;
}

export interface Redrawn {
  readonly hasRow: boolean;
  /** What is put beneath the controls. */
  readonly blits: Blit[];
  drawsRow: boolean;
  /** Whether the code mentions this area at all. */
  isMentioned: boolean;
  /** The first call that is given the surface to draw on. */
  drawnBy?: string;
  /** Whether its own code asks about the state of a flight. */
  varies?: boolean;
}

export const SURFACE = handle('surface', '');
/** An attitude ball, whose class may not be among the files. */
const BALL_PX = 245;
const MAKES_PANELS = /oapiRegisterPanelArea|LoadBitmap|LOADBMP/;
const LAYS_OUT = /oapiRegisterPanel|LoadBitmap|LOADBMP|DrawRow|\b(Init|Register|Add)\w*\s*\(/;
const DRAWS_ROW = /DrawRow/;

const MENTIONS = new WeakMap<Routine, Map<RegExp, boolean>>();

/** Remembered, because the functions that matter are thousands of lines long. */
export function mentions(routine: Routine, pattern: RegExp): boolean {
  const known = MENTIONS.get(routine) ?? new Map<RegExp, boolean>();
  MENTIONS.set(routine, known);
  return obtain(known, pattern, () => pattern.test(routine.text));
}

/** A call without the surfaces and handles that it passes on. Its plain numbers and truths are what versions differ in. */
function briefly({ target, name, args }: Call): string {
  const stated = args.filter(({ type }) => type === 'number').map(({ text }) => text);
  return `${target ? `${target.text}.` : ''}${name}${stated.length > 0 ? `(…, ${stated.join(', ')})` : ''}`;
}

/** Runs one vessel's panel code in place of Orbiter, and notes what it does. Calls on controls are only written down. */
export class VesselRun implements Host {
  readonly facts = new Facts();
  readonly orbiter = new Orbiter();
  readonly machine: Machine;
  readonly vessel: Instance;
  /** What each control was told while the vessel was being set up, in the order of their first mention. */
  readonly setUp = new Map<Instance, Order[]>();
  readonly #missionKeys: Map<string, string>;
  readonly #entered = new Set<string>();
  #orders = this.setUp;
  #areas: Area[] = [];
  #rows = new Map<Instance, Row>();
  #sought: CppValue | undefined;
  #constant: string | undefined;
  #redrawn: Redrawn | undefined;

  constructor(
    readonly code: Code,
    private readonly notes: Notes,
  ) {
    const { program, className } = code;
    this.machine = new Machine(program, this);
    this.vessel = structure(className);
    this.#missionKeys = missionKeys(program);
    for (const { name, typeName, isPointer } of program.classes.get(className)?.members.values() ?? []) {
      if (typeName === MISSION_CLASS) this.vessel.fields.set(name, structure(typeName, [], name));
      else if (isPointer && holdsControls(program, typeName)) this.vessel.fields.set(name, whole(0));
    }
  }

  get methods(): Routine[] {
    return this.code.program.definitions().filter(({ owner }) => owner === this.code.className);
  }

  /** The expressions of the vessel's constructors and of its methods whose name matches. */
  expressionsOf(names: RegExp): Expression[] {
    const routines = this.methods.filter(({ name }) => names.test(name));
    return routines.flatMap(({ body }) => (body ? [...expressionsIn(body())] : []));
  }

  /** Runs what gives the controls their names and their wiring. It is found by what it does, since its callers do far more. */
  start(assumed: Assumptions): void {
    const { program, className, loadPanel } = this.code;
    const { machine, vessel, facts } = this;
    facts.assumed = assumed;
    const mission = structure(MISSION_CLASS);
    for (const routine of program.definitions().filter(({ owner }) => owner === MISSION_CLASS))
      if (/^(Mission$|.*default)/i.test(routine.name)) facts.during(() => machine.run(routine, mission, []));
    for (const [member, key] of this.#missionKeys)
      facts.initial.set(missionLabel(key), numberOf(mission.fields.get(member)) ?? 0);

    for (const expression of this.expressionsOf(new RegExp(`^${className}$|init`, 'i'))) {
      if (expression.type === 'call' && expression.scope === expression.name) {
        const control = this.#asControl(machine.memory.read(vessel, expression.name, expression.at));
        const args = expression.args.map((arg) => machine.evaluate(arg));
        if (control) this.#order(control, { name: control.className, args, at: expression.at });
      }
      if (expression.type !== 'assign' || expression.to.type !== 'name' || expression.value.type !== 'number') continue;
      const isPointer = program.member(className, expression.to.name)?.isPointer;
      if (!isPointer && !facts.initial.has(expression.to.name))
        facts.initial.set(expression.to.name, expression.value.value);
    }

    for (const routine of program.definitions()) {
      const { owner, name, text, parameters, at } = routine;
      const makesColors = !owner && at.file === loadPanel.at.file && /\]\s*=\s*(oapiGetColour|\w*CreatePen)/.test(text);
      if (makesColors) machine.run(routine, undefined, []);
      if (owner !== className || parameters.length > 0 || this.#entered.has(name)) continue;
      const wires = /init|create|setup/i.test(name) && /WireTo|MaxAmps/.test(text);
      if (wires || /\b(Register|AddPanel)\s*\(/.test(text)) machine.run(routine, vessel, []);
    }
    // The rest is the state of a flight, which may be otherwise by the time that a panel is loaded.
    for (const [name, value] of vessel.fields) {
      const isState =
        value.type === 'unknown' || (value.type === 'number' && !program.member(className, name)?.isPointer);
      if (isState) vessel.fields.delete(name);
    }
  }

  /** Loads a panel, and leaves no trace of that once `use` has looked at the result. */
  load<T>(id: CppValue, use: (loaded: Loaded) => T): T {
    const { machine, vessel, code, orbiter } = this;
    return machine.memory.rehearse(() => {
      [this.#orders, this.#areas, this.#rows, orbiter.told] = [new Map(), [], new Map(), {}];
      [this.#sought, this.#constant] = [id, undefined];
      this.#entered.clear();
      // The panel that is being loaded is also the current one.
      machine.memory.write(code.program.member(code.className, 'PanelId') && vessel, 'PanelId', id);
      machine.run(code.loadPanel, vessel, [id]);
      this.#sought = undefined;
      for (const name of orbiter.told.background || this.#areas.length > 0 ? ['InitPanel', 'SetSwitches'] : []) {
        const routine = this.#entered.has(name) ? undefined : this.methods.find((each) => each.name === name);
        if (routine) machine.run(routine, vessel, [id]);
      }
      const [constant, areas, orders] = [this.#constant, this.#areas, this.#orders];
      return use({ constant, told: orbiter.told, areas, rows: [...this.#rows.values()], orders });
    });
  }

  /** What is drawn in an area of the loaded panel, other than its controls. Nothing if the source has no such code. */
  redraw(area: CppValue, hasRow: boolean): Redrawn | undefined {
    const routine = this.code.program.find(this.code.className, REDRAW, 3);
    if (!routine?.body) return undefined;
    const redrawn: Redrawn = { hasRow, blits: [], drawsRow: !mentions(routine, DRAWS_ROW), isMentioned: false };
    [this.#redrawn, this.#sought] = [redrawn, area];
    this.machine.memory.rehearse(() => this.machine.run(routine, this.vessel, [area, whole(1), SURFACE]));
    this.#redrawn = this.#sought = undefined;
    return redrawn;
  }

  constant(name: string): CppValue | undefined {
    return CONSTANTS.get(name);
  }

  isClass(name: string): boolean {
    return isLibraryClass(name) || name === ROW_CLASS;
  }

  assume(unknown: Unknown): CppValue | undefined {
    return this.facts.assume(this.#asSetting(unknown), this.#isLayingOut);
  }

  decide(unknown: Unknown, against?: CppValue): CppValue {
    if (this.#redrawn?.isMentioned) this.#redrawn.varies = true;
    return this.facts.decide(this.#asSetting(unknown), this.#isLayingOut, against);
  }

  matched(a: CppValue, b: CppValue): void {
    const other = a === this.#sought ? b : b === this.#sought ? a : undefined;
    if (other && this.#redrawn) this.#redrawn.isMentioned = true;
    // Two panels can share an id. The one that is meant is the last that was tested for before it was shown.
    else if (other && !this.orbiter.told.background) this.#constant = nameOf(other) ?? this.#constant;
  }

  assign(of: Instance, name: string, value: CppValue, at: SourceLine): boolean {
    const control = this.#asControl(of);
    if (control) this.#order(control, { name, args: [this.#plain(value, name, at)], at, isAssignment: true });
    return control !== undefined;
  }

  skipped(at: SourceLine, reason: string): void {
    this.notes.add('skipped', at, `This statement is not run. ${reason}`);
  }

  call(invocation: Invocation): CppValue | undefined {
    const { call, receiver, routine, isUsed } = invocation;
    const { name, at } = call;
    const { program } = this.code;
    const known = (): CppValue[] => invocation.args.map((arg) => this.machine.known(arg));
    const [first] = invocation.args;
    if (this.#redrawn && invocation.args.includes(SURFACE)) return this.#draw(this.#redrawn, invocation);
    const control = this.#asControl(receiver);
    if (control) return isUsed ? undefined : void this.#tell(control, invocation);
    if (receiver?.type === 'instance' && isRow(program, receiver.className))
      return void this.#tellRow(receiver, invocation);
    if (name === 'oapiRegisterPanelArea')
      return void this.#register({ ...registrationOf(known(), at), said: this.#said(invocation) });
    if (name === 'RegisterMe' && !routine?.body) {
      const [x, y] = known().slice(1).map(numberOf);
      const rect = x === undefined || y === undefined ? undefined : { x, y, width: BALL_PX, height: BALL_PX };
      this.notes.add(
        'guessed',
        at,
        `The source of ${name} was not found, so its area is taken to be ${BALL_PX} px square.`,
      );
      return void this.#register({ id: first, at, rect, flags: [1, 0, 1] }, call.target?.text);
    }
    if (name === 'AddPanel' && first?.type === 'instance') {
      const register = this.code.program.find(first.className, 'Register', 1);
      return register && this.machine.run(register, first, invocation.args.slice(1));
    }
    const result = call.target
      ? undefined
      : this.orbiter.call(invocation, /^(_|oapi|Set|RGB)/.test(name) ? known() : invocation.args);
    if (result) return result === true ? undefined : result;

    if (name === 'Register' && call.target && receiver?.type !== 'instance' && invocation.args[1]?.type === 'string')
      this.notes.add(
        'skipped',
        at,
        `${call.target.text} is not declared in a header that was found, so its class is unknown.`,
      );
    if (receiver?.type === 'instance' && receiver.className === MISSION_CLASS && receiver.path && !routine?.body)
      return { type: 'unknown', label: missionLabel(name.replace(/^(Get|Is)(?=[A-Z])/, '')), at };
    if (!routine) return undefined;
    const isOwn = receiver?.type !== 'instance' || receiver === this.vessel || receiver.path === '';
    const worksOnPanels = mentions(routine, MAKES_PANELS) || (!isOwn && holdsControls(program, receiver.className));
    if (isUsed && !worksOnPanels) return this.#ask(invocation);
    if (!worksOnPanels && !isOwn) return undefined;
    this.#entered.add(name);
    return invocation.follow();
  }

  /** A function's result counts if the source and the mission decide it. Otherwise the call itself is the open question. */
  #ask({ follow, call }: Invocation): CppValue | undefined {
    const [result, asked] = this.facts.during(() => this.machine.memory.rehearse(follow));
    if ([...asked.keys()].some((label) => !missionKeyOf(label))) return undefined;
    this.facts.take(asked.values());
    if (result?.type !== 'unknown') return result;
    const setting = this.#asSetting(result);
    return missionKeyOf(setting.label) ? { ...setting, at: call.at } : undefined;
  }

  get #isLayingOut(): boolean {
    const routine = this.machine.stack.at(-1);
    return routine !== undefined && mentions(routine, LAYS_OUT);
  }

  #asSetting(unknown: Unknown): Unknown {
    const [, owner = '', member = ''] = /^(\w+)\.(\w+)$/.exec(unknown.label) ?? [];
    const mission = this.vessel.fields.get(owner);
    const key = mission?.type === 'instance' && mission.className === MISSION_CLASS && this.#missionKeys.get(member);
    return key ? { ...unknown, label: missionLabel(key) } : unknown;
  }

  #draw(redrawn: Redrawn, { call, args }: Invocation): CppValue | undefined {
    if (call.name === 'DrawRow') {
      redrawn.drawsRow = true;
      return whole(redrawn.hasRow);
    }
    const blit = call.name === 'oapiBlt' ? this.orbiter.blitOf(args) : undefined;
    if (blit) redrawn.blits.push(blit);
    else if (call.name !== 'oapiBlt') redrawn.drawnBy ??= briefly(call);
    return undefined;
  }

  #register(registration: Area, owner?: string): void {
    const [, ...callers] = this.machine.stack;
    const isOwn = ({ owner: className }: Routine): boolean =>
      className === undefined || className === this.code.className;
    const helper = callers.find(isOwn)?.name;
    this.#areas.push({ ...registration, helper, owner: owner ?? callers.find((each) => !isOwn(each))?.owner });
  }

  #asControl(value: CppValue | undefined): Instance | undefined {
    const isOne = value?.type === 'instance' && !value.isArray;
    return isOne && familyOf(this.code.program, value.className) ? value : undefined;
  }

  #said({ call, setting }: Invocation): Said {
    return { call, setting, within: this.machine.stack.at(-1) };
  }

  #order(control: Instance, order: Order): void {
    obtain(this.#orders, control, () => []).push(order);
  }

  /** An argument without anything of the vessel in it. What is left of an object is its name. */
  #plain(value: CppValue, text: string, at: SourceLine): CppValue {
    if (value.type === 'instance' && isRow(this.code.program, value.className)) return handle('row', '');
    const known =
      value.type === 'unknown' && missionKeyOf(this.#asSetting(value).label) ? this.machine.known(value) : value;
    const name = known.type === 'unknown' && /^[\w.[\]]+$/.test(known.label) ? known.label : text;
    if (known.type === 'unknown')
      return this.facts.initial.has(name) ? this.machine.known(known) : { ...known, label: name, at };
    return known.type === 'instance' ? { type: 'unknown', label: known.path || text, at } : known;
  }

  #tell(control: Instance, invocation: Invocation): void {
    const { call, args } = invocation;
    const { name, at } = call;
    for (const arg of name === 'Init' ? args : [])
      if (arg.type === 'instance') this.#rows.get(arg)?.controls.add(control);
    this.#order(control, {
      name,
      at,
      said: this.#said(invocation),
      args: args.map((arg, index) => this.#plain(arg, call.args[index]?.text ?? '', at)),
    });
  }

  #tellRow(row: Instance, { call, args: [first, , power] }: Invocation): void {
    const { name, at } = call;
    const added = name === 'AddSwitch' ? this.#asControl(first) : undefined;
    if (added) this.#rows.get(row)?.controls.add(added);
    if (name !== 'Init') return;
    const supply = power && this.#plain(power, call.args[2]?.text ?? '', at);
    this.#rows.set(row, {
      member: row.path,
      area: first,
      at,
      supply: supply?.type === 'unknown' ? supply.label : undefined,
      controls: new Set(),
    });
  }
}
