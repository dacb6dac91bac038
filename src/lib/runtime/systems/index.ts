import type { SystemKind } from '../system-kind';
import { battery } from './battery';
import { bus } from './bus';
import { contact } from './contact';
import { load } from './load';

export const systemKinds: readonly SystemKind[] = [battery, bus, contact, load];
