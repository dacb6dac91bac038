import { obtain } from '$lib/model/maps';
import { LuDecomposition, Matrix } from 'ml-matrix';

/** Ties each node to ground ever so slightly, so that one which is cut off reads 0 V rather than being unsolvable. */
const LEAK_SIEMENS = 1e-9;

/** A DC network, solved by nodal analysis. Nodes go by name, and every part returns through a common ground. */
export class Network {
  readonly #nodes = new Map<string, number>();
  #paths: [from: number, to: number | undefined, siemens: number][] = [];
  #feeds: [node: number, amps: number][] = [];
  #volts: number[] = [];
  #factors: { key: string; lu: LuDecomposition } | undefined;

  /** Without `to`, the path leads to ground. */
  conduct(from: string, to: string | undefined, ohms: number): void {
    if (ohms > 0) this.#paths.push([this.#node(from), to === undefined ? undefined : this.#node(to), 1 / ohms]);
  }

  /** A voltage behind a resistance. */
  supply(node: string, volts: number, ohms: number): void {
    this.conduct(node, undefined, ohms);
    if (ohms > 0) this.#feeds.push([this.#node(node), volts / ohms]);
  }

  /** Solves what was connected since the last call. */
  solve(): void {
    const size = this.#nodes.size;
    if (size > 0) {
      // The matrix changes only when something switches, and factoring it is the costly part.
      const key = `${size};${this.#paths.join(';')}`;
      if (this.#factors?.key !== key) this.#factors = { key, lu: new LuDecomposition(this.#conductances(size)) };
      const amps = Matrix.zeros(size, 1);
      for (const [node, feed] of this.#feeds) amps.set(node, 0, amps.get(node, 0) + feed);
      this.#volts = this.#factors.lu.solve(amps).getColumn(0);
    }
    this.#paths = [];
    this.#feeds = [];
  }

  volts(node: string): number {
    return this.#volts[this.#nodes.get(node) ?? -1] ?? 0;
  }

  #conductances(size: number): Matrix {
    const matrix = Matrix.eye(size, size, LEAK_SIEMENS);
    const add = (row: number, column: number, siemens: number): Matrix =>
      matrix.set(row, column, matrix.get(row, column) + siemens);
    for (const [from, to, siemens] of this.#paths) {
      add(from, from, siemens);
      if (to === undefined) continue;
      add(to, to, siemens);
      add(from, to, -siemens);
      add(to, from, -siemens);
    }
    return matrix;
  }

  #node(name: string): number {
    return obtain(this.#nodes, name, () => this.#nodes.size);
  }
}
