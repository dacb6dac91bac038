import type { Hub } from './hub';

/**
 * The routes and the socket side are bundled apart, so each has its own copy of every module. They share the hub
 * through `globalThis`, and the verdict on a request through a header.
 */
export const shared = globalThis as { panelwrightHub?: Hub };

/** Always overwritten before a route sees it. */
export const LOCAL_HEADER = 'x-panelwright-local';
