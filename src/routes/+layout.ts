// The editor is a canvas on a live document, so the server has nothing to render ahead of it.
export const ssr = false;
