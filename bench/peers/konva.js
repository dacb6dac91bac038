// Konva as its guides use it: a draggable node for each object, on one layer, and no interface.
import Konva from 'konva';

const { objects, sprite, pictures, view } = await (await fetch('/scene.json')).json();
const load = async (src) => {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return image;
};
const [background, image] = await Promise.all([load(pictures.background), load(pictures.sprite)]);

const stage = new Konva.Stage({ container: 'editor', width: innerWidth, height: innerHeight, draggable: true });
const layer = new Konva.Layer();
const nodes = objects.map(({ x, y }) => new Konva.Image({ image, x, y, ...sprite, draggable: true }));
layer.add(new Konva.Image({ image: background, listening: false }));
for (const node of nodes) layer.add(node);
const look = ({ x, y, zoom }) => stage.setAttrs({ x, y, scaleX: zoom, scaleY: zoom });
look(view).add(layer);

let selected = [];
let last;
layer.on('pointerdown', ({ target }) => {
  if (!selected.includes(target)) selected = [target];
  last = target.position();
});
layer.on('dragmove', ({ target }) => {
  const by = { x: target.x() - last.x, y: target.y() - last.y };
  last = target.position();
  for (const node of selected) if (node !== target) node.move(by);
});
stage.on('wheel', ({ evt }) => {
  evt.preventDefault();
  const factor = Math.exp(-evt.deltaY * 0.009);
  const [x, y] = [evt.x - (evt.x - stage.x()) * factor, evt.y - (evt.y - stage.y()) * factor];
  look({ x, y, zoom: stage.scaleX() * factor });
});

window.peer = {
  look,
  view: () => ({ ...stage.position(), zoom: stage.scaleX() }),
  select: (indices) => void (selected = indices.map((index) => nodes[index])),
  selected: () => selected.length,
};
