import type { Program } from '$lib/formats/cpp/program';
import type { SourceLine } from '$lib/formats/cpp/syntax';
import type { Instance } from '$lib/formats/cpp/values';
import { obtain } from '$lib/model/maps';
import type { Notes } from '../notes';
import type { Bitmaps } from '../source/bitmaps';
import type { Described, Examination } from './described';
import { familyOf, isMeter, libraryClassOf, type Family } from './families';
import { describeMeter } from './meters';
import type { Orbiter } from './orbiter';
import {
  describeHandController,
  describeKnob,
  describeRotary,
  describeTalkback,
  describeThumbwheel,
} from './selectors';
import { Specimen } from './specimen';
import { describeSwitch } from './switches';
import type { Order } from './vessel-run';

export interface Control extends Described {
  /** The way to its member from the vessel, such as `Panel181.DoorSwitch`. */
  readonly member: string;
  readonly savedName?: string;
  readonly orders: readonly Order[];
  readonly at: SourceLine;
}

const DESCRIBERS: Partial<Record<Family, (examination: Examination) => Described>> = {
  rotary: describeRotary,
  dragged_rotary: describeRotary,
  knob: describeKnob,
  wheel_knob: describeKnob,
  thumbwheel: describeThumbwheel,
  hand_controller: describeHandController,
  talkback: describeTalkback,
  other: ({ specimen }) => ({ control: { kind: 'placeholder', drawn_by: specimen.className }, placement: {} }),
};

/** Says what each control is. Most are told the same on every panel and in every mission, and are examined once. */
export class Controls {
  readonly #known = new Map<string, Control>();

  constructor(
    private readonly program: Program,
    private readonly bitmaps: Bitmaps,
    private readonly notes: Notes,
  ) {}

  describe({ className, path }: Instance, orders: readonly Order[], orbiter: Orbiter): Control {
    const said = orders.map(({ name, args, at }) => [
      name,
      at.line,
      ...args.map((arg) => ('value' in arg ? arg.value : (orbiter.sheetOf(arg) ?? ('label' in arg ? arg.label : arg)))),
    ]);
    return obtain(this.#known, JSON.stringify([path, said]), () => {
      const specimen = new Specimen(this.program, orbiter, className, orders);
      const family = familyOf(this.program, className) ?? 'other';
      const register = specimen.called('Register');
      const at = (register ?? orders.find(({ name }) => name === 'Init') ?? orders[0])?.at ?? { file: '', line: 1 };
      const described = (DESCRIBERS[family] ?? (isMeter(family) ? describeMeter : describeSwitch))({
        specimen,
        family,
        base: libraryClassOf(this.program, className) ?? '',
        orbiter,
        bitmaps: this.bitmaps,
        note: (kind, message) => this.notes.add(kind, at, `${path} ${message}`),
      });
      const name = register?.args[1];
      return { ...described, member: path, orders, savedName: name?.type === 'string' ? name.value : undefined, at };
    });
  }
}
