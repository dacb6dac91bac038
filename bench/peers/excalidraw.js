import { convertToExcalidrawElements, Excalidraw } from '@excalidraw/excalidraw';
import '@excalidraw/excalidraw/index.css';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const { width, height, objects, sprite, pictures, view } = await (await fetch('/scene.json')).json();
const image = (id, fileId, rest) => ({ type: 'image', id, fileId, status: 'saved', ...rest });
const stateOf = ({ x, y, zoom }) => ({ scrollX: x / zoom, scrollY: y / zoom, zoom: { value: zoom } });
const initialData = {
  elements: convertToExcalidrawElements(
    [
      image('background', 'background', { x: 0, y: 0, width, height, locked: true }),
      ...objects.map(({ x, y }, index) => image(`o${index}`, 'sprite', { x, y, ...sprite })),
    ],
    { regenerateIds: false },
  ),
  files: Object.fromEntries(
    Object.entries(pictures).map(([id, dataURL]) => [id, { id, dataURL, mimeType: 'image/png', created: 0 }]),
  ),
  appState: stateOf(view),
};

function excalidrawAPI(api) {
  const change = (appState) => api.updateScene({ appState });
  window.peer = {
    look: (wanted) => change(stateOf(wanted)),
    view() {
      const { scrollX, scrollY, zoom } = api.getAppState();
      return { x: scrollX * zoom.value, y: scrollY * zoom.value, zoom: zoom.value };
    },
    select: (indices) =>
      change({ selectedElementIds: Object.fromEntries(indices.map((index) => [`o${index}`, true])) }),
    selected: () => Object.keys(api.getAppState().selectedElementIds).length,
  };
}

window.EXCALIDRAW_ASSET_PATH = '/';
createRoot(document.getElementById('editor')).render(createElement(Excalidraw, { initialData, excalidrawAPI }));
