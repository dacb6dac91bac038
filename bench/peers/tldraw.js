import { getAssetUrls } from '@tldraw/assets/selfHosted';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { AssetRecordType, createShapeId, Tldraw } from 'tldraw';
import 'tldraw/tldraw.css';

const { width, height, objects, sprite, pictures, view } = await (await fetch('/scene.json')).json();
const sizes = { background: { w: width, h: height }, sprite: { w: sprite.width, h: sprite.height } };
const shape = (id, name, rest) => ({
  id: createShapeId(id),
  type: 'image',
  props: { assetId: AssetRecordType.createId(name), ...sizes[name] },
  ...rest,
});

function onMount(editor) {
  const look = ({ x, y, zoom }) => void editor.setCamera({ x: x / zoom, y: y / zoom, z: zoom });
  editor.createAssets(
    Object.entries(pictures).map(([name, src]) =>
      AssetRecordType.create({
        id: AssetRecordType.createId(name),
        type: 'image',
        props: { name, src, ...sizes[name], mimeType: 'image/png', isAnimated: false },
      }),
    ),
  );
  editor.createShapes([
    shape('background', 'background', { isLocked: true }),
    ...objects.map(({ x, y }, index) => shape(`o${index}`, 'sprite', { x, y })),
  ]);
  look(view);
  window.peer = {
    look,
    view() {
      const { x, y, z } = editor.getCamera();
      return { x: x * z, y: y * z, zoom: z };
    },
    select: (indices) => void editor.setSelectedShapes(indices.map((index) => createShapeId(`o${index}`))),
    selected: () => editor.getSelectedShapeIds().length,
  };
}

const options = { maxShapesPerPage: objects.length + 1 };
createRoot(document.getElementById('editor')).render(
  createElement(Tldraw, { assetUrls: getAssetUrls({ baseUrl: '/tldraw-assets' }), options, onMount }),
);
