import { canCompile } from './compile';

/** In CI a missing compiler must fail the tests that need it, and never skip them. */
export const withoutLoader = !process.env.CI && !canCompile();
