import { displayKinds } from './displays';
import type { ControlKind } from './kind';
import { switchKinds } from './switches';

/** In the palette's order. */
export const controlKinds: readonly ControlKind[] = [...switchKinds, ...displayKinds];
