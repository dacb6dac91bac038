import NAMED from 'color-name';
import type { Value } from './value';

export const COLOR_PATTERN = /^#[0-9a-fA-F]{6}$/;

/** CSS's names, in lower case. */
export const COLOR_NAMES: readonly string[] = Object.keys(NAMED);

/** A colour as `#rrggbb`, whether it is written so or by name. Nothing if the value is neither. */
export function colorOf(value: Value | undefined): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (COLOR_PATTERN.test(value)) return value;
  const channels = Object.hasOwn(NAMED, value) ? NAMED[value as keyof typeof NAMED] : undefined;
  return channels && `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
