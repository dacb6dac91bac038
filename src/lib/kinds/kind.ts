import type { Kind } from '$lib/model/catalog';
import type { Font } from '$lib/model/fonts';
import type { Point, Rect } from '$lib/model/placement';
import type { SignalValue } from '$lib/model/signals';
import type { Fields, Value } from '$lib/model/value';
import type { SphereClick, Stroke } from './sphere';

export type { SignalValue };

/**
 * A control's whole state: the index of its position, which is the simulator's state number, or a gauge's reading.
 * `BROKEN` shows on the panel, so that a faulty binding never passes for a zero.
 */
export type State = number;
export const BROKEN: State = NaN;

/** What each of a control's bindings gives, by its key. One that is there as `undefined` is broken. */
export type Readings = ReadonlyMap<string, SignalValue | undefined>;

/** How a control stands in a run. */
export interface Pose<Memory = unknown> {
  readonly state: State;
  /** What its kind keeps besides, such as an open guard or a chart's past. It is replaced, and never changed. */
  readonly memory?: Memory;
  readonly readings?: Readings;
  /** It shows outside data that is no longer fresh. */
  readonly isStale?: boolean;
}

/** Such a control is crossed out. */
export function isBroken({ state, readings }: Pose): boolean {
  return Number.isNaN(state) || [...(readings?.values() ?? [])].includes(undefined);
}

/** What is sent on a channel. */
export interface Message {
  readonly channel: string;
  /** The name of the control or system that first sent it. */
  readonly sender: string;
  readonly text: string;
}

/** What a control does about the mouse: a new state, with or without a new memory. */
export type Response<Memory> = State | Pick<Pose<Memory>, 'state' | 'memory'>;

export interface Click {
  /** From the placement's top left. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly button: 'left' | 'right';
  /** The fields of the placement that was clicked. */
  readonly placement?: Fields;
}

/** Without `readings`, nothing is running: the panel is being edited or rendered. */
export interface Drawing<Memory = unknown> extends Pose<Memory> {
  readonly control: Fields;
  readonly placement: Fields;
  readonly width: number;
  readonly height: number;
  /** The bitmap font that the placement names. */
  readonly font?: Font;
  /** A decoded texture, or nothing while it loads. */
  picture(texture: string, colorKey?: string): CanvasImageSource | undefined;
}

/** An item of the palette. Each texture that it names is one of ours, from `static/artwork`. */
export interface Sample {
  readonly label: string;
  /** The start of the new control's name. */
  readonly stem: string;
  /** The palette's heading for it. */
  readonly section?: string;
  readonly control?: Readonly<Record<string, Value>>;
  readonly placement: Readonly<Record<string, Value>>;
}

/** Everything about one kind of control. No code outside its folder knows it by name. */
export interface ControlKind<Memory = unknown> extends Kind {
  readonly samples: readonly Sample[];
  initial(control: Fields): State;
  read(member: string, state: State, control: Fields, pose?: Pose<Memory>): SignalValue;
  /** The reverse of `read`, for a settable signal. Nothing if it cannot have the value. */
  write?(member: string, value: SignalValue, pose: Pose<Memory>, control: Fields): Response<Memory> | undefined;
  /** How a saved flight lists it: the signal that each number after its name stands for. `null` is one that we lack. */
  savedAs?(control: Fields): readonly (string | null)[];
  /** Why a press did nothing, where that is not plain to see. */
  hint?(pose: Pose<Memory>, control: Fields, click: Click): string | undefined;
  /** Signals that say nothing about this control, such as the guard's if it has none. Preview does not list them. */
  idleSignals?(control: Fields): string[];
  press?(state: State, control: Fields, click: Click, memory?: Memory): Response<Memory>;
  /** The pointer moves with a button held. The position may be outside the placement. */
  drag?(state: State, control: Fields, click: Click, memory?: Memory): Response<Memory>;
  /** When the left button comes up, unless Shift holds the control. */
  release?(state: State, control: Fields, memory?: Memory): Response<Memory>;
  /** Shift does not hold it. */
  readonly alwaysReleases?: boolean;
  /** How a cockpit's sphere works it. Without this, a click there is one in the placement's middle. */
  readonly onSphere?: {
    help(control: Fields): string;
    stroke(pose: Pose<Memory>, control: Fields, click: SphereClick): Stroke;
  };
  /** How far it has moved a mesh group, from 0 to 1, if that is not the state's share of its positions or range. */
  travel?(pose: Pose<Memory>, control: Fields): number | undefined;
  /** The part of a placement that a mesh group shows, if not all of it. */
  screen?(placement: Fields, size: Pick<Rect, 'width' | 'height'>): Rect;
  /** Its strips of buttons around that, by the side that each is on. In a cockpit, each gets a hotspot. */
  strips?(control: Fields, placement: Fields, size: Pick<Rect, 'width' | 'height'>): Map<string, Rect>;
  /** The binding that an indicator follows, and its next state when that has the given value. */
  readonly input?: {
    readonly key: string;
    follow(state: State, control: Fields, value: SignalValue, seconds: number, readings?: Readings): State;
  };
  /** Its memory after a step, in which the state and the readings are already the new ones. */
  remember?(pose: Pose<Memory>, control: Fields, seconds: number): Memory | undefined;
  /** Its memory after an event on one of the channels that it listens to. */
  hear?(pose: Pose<Memory>, message: Message): Memory;
  /**
   * What a placement shows of a pose, if much changes that nobody could see. It is drawn again when this is another
   * value, or when it turns broken or stale or recovers. Without it, any change to the pose counts.
   */
  shownOf?(pose: Pose<Memory>, control: Fields, placement: Fields): unknown;
  /** Where in the texture its sprite is, if not at the frame of its state. Nothing leaves the sprite out. */
  sprite?(drawing: Drawing<Memory>): Point | undefined;
  /** Whether `drawBeneath` is called. Preparing to draw costs more than a sprite does. */
  drawsBeneath?(control: Fields): boolean;
  /** These draw from the placement's top left, beneath and over its sprite. */
  drawBeneath?(context: CanvasRenderingContext2D, drawing: Drawing<Memory>): void;
  draw?(context: CanvasRenderingContext2D, drawing: Drawing<Memory>): void;
}
