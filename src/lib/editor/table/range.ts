export interface Spot {
  readonly row: number;
  readonly column: number;
}

/** Cells from `top` and `left` to `bottom` and `right`, all four included. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export function rangeBetween(a: Spot, b: Spot): Range {
  return {
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function contains({ top, left, bottom, right }: Range, { row, column }: Spot): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

/** Row by row. */
export function spotsIn({ top, left, bottom, right }: Range): Spot[][] {
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    Array.from({ length: right - left + 1 }, (_, across) => ({ row: top + down, column: left + across })),
  );
}

/** Where a key leads, as in a spreadsheet. It may be past the edge. */
export function stepFor(key: string, jumps: boolean, { row, column }: Spot, pageRows: number): Spot | undefined {
  const far = jumps ? Infinity : 1;
  const steps: Record<string, readonly [number, number]> = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [jumps ? -Infinity : 0, -Infinity],
    End: [jumps ? Infinity : 0, Infinity],
  };
  const step = steps[key];
  return step && { row: row + step[0], column: column + step[1] };
}

/** The cells that a pasted block covers. It repeats where the range holds it a whole number of times. */
export function rangeForBlock(range: Range, rows: number, columns: number): Range {
  const [height, width] = [range.bottom - range.top + 1, range.right - range.left + 1];
  return {
    ...range,
    bottom: height % rows === 0 ? range.bottom : range.top + rows - 1,
    right: width % columns === 0 ? range.right : range.left + columns - 1,
  };
}
