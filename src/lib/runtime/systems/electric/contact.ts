import type { SystemKind } from '../../system-kind';
import { condition, REQUIRED } from '../fields';
import { link, LINK_FAILURES, LINK_FIELDS, LINK_SIGNALS } from './link';

export const contact: SystemKind = {
  name: 'contact',
  label: 'Contact',
  help: 'Joins two points while its binding is true: the electrical side of a switch.',
  family: 'Electrical',
  isPhysical: true,
  fields: [...LINK_FIELDS, condition('bind.closed', 'Closed when', 'It conducts while this is true.', REQUIRED)],
  signals: LINK_SIGNALS,
  failures: LINK_FAILURES,
  workedBy: 'bind.closed',
  starter: { 'bind.closed': 'true' },

  build(part) {
    const closed = part.input('bind.closed');
    return link(part, () => closed.value);
  },
};
