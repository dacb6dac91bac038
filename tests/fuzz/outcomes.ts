import { expect } from 'vitest';

/** The result, or the reader's own error. Any other is a crash. */
export function resultOf<T, E>(read: () => T, Refusal: abstract new (...args: never[]) => E): T | E {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function expectLocated(fault: { line: number; column?: number; message: string }, content: string | Uint8Array) {
  const lines = Buffer.from(content)
    .toString('latin1')
    .split(/\r\n|\r|\n/).length;
  expect(fault.line, fault.message).toBeGreaterThanOrEqual(1);
  expect(fault.line, fault.message).toBeLessThanOrEqual(lines);
  expect(fault.column ?? 1, fault.message).toBeGreaterThanOrEqual(1);
  expect(fault.message).not.toMatch(/\[object \w+]|call stack|Cannot read propert/);
}
