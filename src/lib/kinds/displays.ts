import { bar } from './bar';
import { chart } from './chart';
import { curvedGauge } from './curved-gauge';
import { digits } from './digits';
import { gauge } from './gauge';
import type { ControlKind } from './kind';
import { label } from './label';
import { labelledButton } from './labelled-button';
import { linearGauge } from './linear-gauge';
import { log } from './log';
import { numeric } from './numeric';
import { picture } from './picture';
import { pipe } from './pipe';
import { rectangle } from './rectangle';
import { tapeGauge } from './tape-gauge';
import { valve } from './valve';

/** What shows a reading, and the drawn widgets of a panel without artwork. */
export const displayKinds: readonly ControlKind[] = [
  ...[gauge, linearGauge, curvedGauge, tapeGauge, digits],
  ...[label, rectangle, picture, pipe, labelledButton, numeric, bar, chart, log, valve],
];
