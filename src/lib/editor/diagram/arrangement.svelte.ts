import type { Contents } from './contents';
import { layOutDiagram, type Layout, type Shape } from './layout';
import LayoutWorker from './layout.worker?worker';

/** So many nodes and edges take a few hundredths of a second. More are laid out in a worker. */
const MOST_AT_ONCE = 120;
/** Wires give the picture its shape, and bindings go around them. */
const WIRE_WEIGHT = 8;

/** Keeps a layout in step with the diagram's contents. An edit that changes no link lays nothing out. */
export class Arrangement {
  layout: Layout = $state.raw(layOutDiagram({ ids: [], pairs: [] }));
  /** The layout is still that of earlier contents. */
  isBusy = $state(false);

  /** It has to be made while a component is, and ends with that. */
  constructor(contentsNow: () => Contents, onFailure: () => void) {
    const text = $derived.by(() => {
      const { nodes, edges } = contentsNow();
      const shape: Shape = {
        ids: nodes.map(({ id }) => id),
        pairs: edges.map(({ key, from, to, link }) => ({
          key,
          from,
          to,
          weight: link.type === 'wire' ? WIRE_WEIGHT : 1,
        })),
      };
      return JSON.stringify(shape);
    });
    $effect.pre(() => {
      const shape = JSON.parse(text) as Shape;
      const isLarge = shape.ids.length + shape.pairs.length > MOST_AT_ONCE;
      this.isBusy = isLarge;
      if (!isLarge) return void (this.layout = layOutDiagram(shape));
      const worker = new LayoutWorker();
      worker.onmessage = ({ data }: MessageEvent<Layout>) => void ([this.layout, this.isBusy] = [data, false]);
      worker.onerror = () => {
        this.isBusy = false;
        onFailure();
      };
      worker.postMessage(shape);
      return () => worker.terminate();
    });
  }
}
