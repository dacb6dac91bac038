import type { Setting } from '$lib/formats/cpp/machine';
import { expressionsIn, type Call, type Routine } from '$lib/formats/cpp/syntax';
import { nameOf, numberOf } from '$lib/formats/cpp/values';
import { obtain } from '$lib/model/maps';
import { asText } from '$lib/model/value';
import { PASTED_INTO, usualOrigins, type AreaOrigin, type ControlOrigin, type Origins, type Written } from '../origins';
import type { Bitmaps } from '../source/bitmaps';
import { MISSION_CLASS } from '../source/missions';
import type { Vessel } from '../vessels';
import type { Control } from './controls';
import { areaName } from './placements';
import type { PlannedPanel } from './plan';
import type { VesselRun } from './vessel-run';
import type { View } from './views';

/** A call as it stands in the source. */
export interface Said {
  readonly call: Call;
  readonly setting: Setting;
  readonly within: Routine | undefined;
}

const SURFACE_SLOT = /^\w+\[[A-Z]\w*\]$/;

/** Gathers the origins of all builds. The first to have a thing, which is the usual one if it can be, tells of it. */
export class Traces {
  readonly #areas = new Map<string, { origin: AreaOrigin; said?: Said }>();
  readonly #controls = new Map<string, Set<Control>>();
  readonly #panelTests = new Map<string, string>();
  /** A row that the usual build lacks is not there in every mission. */
  isUsualBuild = true;

  constructor(private readonly run: VesselRun) {}

  notePanel(name: string, panel: PlannedPanel, all: readonly PlannedPanel[]): void {
    // Where panels share an id, the options that tell them apart belong to the test.
    const sharing = all.filter(({ id }) => id === panel.id);
    const options = [...new Set(sharing.flatMap(({ assumed }) => [...assumed.keys()]))]
      .filter((label) => sharing.some(({ assumed }) => assumed.get(label) !== panel.assumed.get(label)))
      .map((label) => (panel.assumed.get(label) ? label : `!${label}`));
    const id = this.run.code.loadPanel.parameters[0]?.name ?? 'id';
    const constant = nameOf(panel.id.value) === undefined ? numberOf(panel.id.value) : panel.constant;
    this.#panelTests.set(name, [...options, `${id} == ${constant}`].join(' && '));
  }

  /** `varying` are the areas that show only in some states of the cockpit. */
  noteView(panel: string, { filled }: View, varying: ReadonlySet<string>): void {
    for (const { area, controls, row } of filled) {
      for (const control of controls) obtain(this.#controls, control.member, () => new Set()).add(control);
      const {
        rect,
        said,
        flags: [redraw = 0, mouse = 0, map = 0],
      } = area;
      const id = areaName(area);
      if (!rect) continue;
      const isOpen =
        this.isUsualBuild && !varying.has(id) && controls.every((each) => each.rect) && /^\w+$/.test(row ?? '');
      const origin: AreaOrigin = {
        id,
        panel,
        rect: [rect.x, rect.y, rect.width, rect.height],
        flags: { redraw, mouse, map },
        row: isOpen ? row : undefined,
      };
      obtain(this.#areas, `${panel} ${id}`, () => ({ origin, said }));
    }
  }

  origins(vessel: Vessel, names: ReadonlyMap<string, string>, bitmaps: Bitmaps): Origins {
    const { program, className, loadPanel } = this.run.code;
    const usual = usualOrigins(vessel);
    const own = program.classes.get(className);
    const methodOf = (name: string): Routine | undefined => program.routines(className, name).find(({ body }) => body);
    const constants = [...program.constants.keys()].filter((name) => /^(AID|IDB|SRF)_/.test(name));
    const next = (prefix: string): number =>
      1 + Math.max(0, ...constants.filter((name) => name.startsWith(prefix)).map((name) => this.#valueOf(name)));
    const firstArea = constants.find((name) => name.startsWith('AID_'));
    const loaders = program.routines(MISSION_CLASS, 'LoadMission').filter(({ body }) => body);
    const test = loaders
      .flatMap(({ body }) => (body ? [...expressionsIn(body())] : []))
      .find((each): each is Call => each.type === 'call' && /^"\w+="$/.test(each.args[1]?.text ?? ''));
    const areas = [...this.#areas.values()];
    const isSole = (said?: Said): boolean => areas.filter((each) => each.said?.call === said?.call).length === 1;
    return {
      className,
      header: own?.at.file ?? usual.header,
      routines: Object.fromEntries(
        PASTED_INTO.map((name) => {
          const { at, parameters } = methodOf(name) ?? loadPanel;
          return [name, { file: at.file, parameters: parameters.map((each) => each.name) }];
        }),
      ),
      panelTests: Object.fromEntries(this.#panelTests),
      areas: areas.map(({ origin, said }) => ({ ...origin, written: isSole(said) ? this.#written(said) : undefined })),
      controls: Object.fromEntries([...names].map(([member, name]) => [name, this.#controlOrigin(member)])),
      ...this.#surfaces(),
      ids: {
        file: program.constants.get(firstArea ?? '')?.().at.file ?? usual.ids.file,
        // One area of NASSP's has a bitmap's id, so the two share their numbers here.
        nextArea: Math.max(next('AID_'), next('IDB_')),
        nextBitmap: next('IDB_'),
      },
      script: bitmaps.all.find(({ at }) => /\.rc$/i.test(at.file))?.at.file ?? usual.script,
      mission: {
        member:
          [...(own?.members.values() ?? [])].find(({ typeName }) => typeName === MISSION_CLASS)?.name ??
          usual.mission.member,
        header: program.classes.get(MISSION_CLASS)?.at.file ?? usual.mission.header,
        file: loaders[0]?.at.file ?? usual.mission.file,
        byLine: test && { test: `if (!${test.text})`, line: test.args[0]?.text ?? '' },
      },
      taken: [
        ...constants,
        ...[className, MISSION_CLASS].flatMap((name) => [...(program.classes.get(name)?.members.keys() ?? [])]),
      ],
    };
  }

  #valueOf(name: string): number {
    const definition = this.run.code.program.constants.get(name)?.();
    return (definition && numberOf(this.run.machine.evaluate(definition))) ?? 0;
  }

  #written(said: Said | undefined): Written | undefined {
    if (said?.within?.owner !== this.run.code.className) return undefined;
    const { call, within, setting } = said;
    const [callee = call.name, ...args] = call.parts ?? [];
    return {
      ...call.at,
      within: `${within.owner}::${within.name}`,
      callee,
      args,
      setting: setting === 'always' ? undefined : setting,
    };
  }

  #controlOrigin(member: string): ControlOrigin {
    const variants = [...(this.#controls.get(member) ?? [])];
    const sole = (name: string): Written | undefined => {
      const all = variants.flatMap(({ orders }) =>
        orders.flatMap((order) => (order.name === name && order.said) || []),
      );
      const isOwn = all.every(({ call }) => call === all[0]?.call && call.target?.text === member);
      return isOwn ? this.#written(all[0]) : undefined;
    };
    const init = variants[0]?.orders.find(({ name }) => name === 'Init');
    const row = init?.said?.call.args[init.args.findIndex((arg) => arg.type === 'handle' && arg.of === 'row')]?.text;
    return { member, row, register: sole('Register'), init: sole('Init'), guard: sole('InitGuard') };
  }

  #surfaces(): Pick<Origins, 'sheets' | 'borders'> {
    const sheets = new Map<string, Origins['sheets'][number]>();
    const borders: Origins['borders'] = {};
    for (const { orders, placement = {}, rect } of [...this.#controls.values()].flatMap((all) => [...all])) {
      for (const { name, args, said } of orders.filter((order) => /^Init(Guard)?$/.test(order.name))) {
        const [surface = '', border = ''] = said?.call.args.slice(4).map(({ text }) => text) ?? [];
        const texture = asText(placement[name === 'Init' ? 'texture' : 'guard.texture']);
        const sheet = this.run.orbiter.sheetOf(args[4]);
        if (!texture || !sheet || !rect || !SURFACE_SLOT.test(surface)) continue;
        obtain(sheets, `${texture} ${sheet.key}`, () => ({ texture, key: sheet.key, surface }));
        if (name === 'Init' && SURFACE_SLOT.test(border)) borders[`${rect.width}x${rect.height}`] ??= border;
      }
    }
    return { sheets: [...sheets.values()], borders };
  }
}
