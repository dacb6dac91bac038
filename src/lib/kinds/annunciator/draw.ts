import { colorOf } from '$lib/model/colors';
import { framesOf, type Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { AMBER, drawLens } from '../lens';
import { wholeAt } from '../pixels';
import { fillBox } from '../shading';
import { copyFrame, ownPicture } from '../sheets';
import { gridOf, isLit, type Grid } from './grid';

export const MAX_GAP_PX = 1000;

function cellRect({ placement, width, height }: Drawing, { columns, rows }: Grid, row: number, column: number): Rect {
  const along = (size: number, count: number, index: number, key: string): [start: number, length: number] => {
    const gap = wholeAt(placement, key, 0, MAX_GAP_PX) ?? 0;
    const edge = (line: number): number => Math.round((line * (size + gap)) / count);
    return [edge(index - 1), Math.max(1, edge(index) - gap - edge(index - 1))];
  };
  const [[x, across], [y, down]] = [
    along(width, columns, column, 'grid.gap_x'),
    along(height, rows, row, 'grid.gap_y'),
  ];
  return { x, y, width: across, height: down };
}

function copyLitCells(context: CanvasRenderingContext2D, drawing: Drawing, grid: Grid): void {
  const lit = framesOf({ fields: drawing.placement }).at(-1) ?? { x: 0, y: 0 };
  for (const { row, column } of grid.cells.filter(({ name }) => isLit(name, drawing.readings))) {
    const rect = cellRect(drawing, grid, row, column);
    copyFrame(context, ownPicture(drawing), { x: lit.x + rect.x, y: lit.y + rect.y }, rect);
  }
}

export function drawAnnunciator(context: CanvasRenderingContext2D, drawing: Drawing): void {
  const { control, placement, readings, width, height } = drawing;
  const grid = gridOf(control);
  if (placement.has('texture')) return copyLitCells(context, drawing, grid);
  fillBox(context, { x: 0, y: 0, width, height }, 3, '#121416');
  const cells = new Map(grid.cells.map((cell) => [[cell.row, cell.column].join(), cell]));
  for (let row = 1; row <= grid.rows; row++) {
    for (let column = 1; column <= grid.columns; column++) {
      const [cell, rect] = [cells.get([row, column].join()), cellRect(drawing, grid, row, column)];
      context.save();
      context.translate(rect.x, rect.y);
      drawLens(context, {
        ...rect,
        color: colorOf(cell?.fields.get('color')) ?? AMBER,
        lit: cell !== undefined && isLit(cell.name, readings),
        label: asText(cell?.fields.get('label')) ?? cell?.name ?? '',
      });
      context.restore();
    }
  }
}
