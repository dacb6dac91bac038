import type { Kind } from '$lib/model/catalog';
import type { Fields, Value } from '$lib/model/value';

export type SignalValue = string | number | boolean;

/**
 * A control's whole state: the index of its position, which is the simulator's state number, or a gauge's reading.
 * `BROKEN` shows on the panel, so that a faulty binding never passes for a zero.
 */
export type State = number;
export const BROKEN: State = NaN;

export interface Click {
  /** From the placement's top left. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly button: 'left' | 'right';
}

export interface Drawing {
  readonly state: State;
  readonly control: Fields;
  readonly placement: Fields;
  readonly width: number;
  readonly height: number;
}

/** An item of the palette. A texture that it names is one of ours, from `static/artwork`. */
export interface Sample {
  readonly label: string;
  /** The start of the new control's name. */
  readonly stem: string;
  readonly control?: Readonly<Record<string, Value>>;
  readonly placement: Readonly<Record<string, Value>>;
}

/** Everything about one kind of control. No code outside its folder knows it by name. */
export interface ControlKind extends Kind {
  readonly samples: readonly Sample[];
  initial(control: Fields): State;
  read(member: string, state: State, control: Fields): SignalValue;
  press?(state: State, control: Fields, click: Click): State;
  /** When the left button comes up, unless Shift holds the control. */
  release?(state: State, control: Fields): State;
  /** The binding that an indicator follows, and its next state when that has the given value. */
  readonly input?: {
    readonly key: string;
    follow(state: State, control: Fields, value: SignalValue, seconds: number): State;
  };
  /** Draws from the placement's top left, over its sprite if it has one. */
  draw?(context: CanvasRenderingContext2D, drawing: Drawing): void;
}
