import { layOutDiagram, type Shape } from './layout';

onmessage = ({ data }: MessageEvent<Shape>): void => postMessage(layOutDiagram(data));
