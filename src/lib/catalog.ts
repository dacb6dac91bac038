import { controlKinds } from './kinds';
import { Catalog } from './model/catalog';
import { systemKinds } from './runtime/systems';

/** Every kind of control and system that Panelwright has. */
export const catalog = new Catalog(controlKinds, systemKinds);
