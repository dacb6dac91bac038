import { Elimination } from './elimination';

/** A point with one level: a voltage or a pressure. */
export interface Node {
  level: number;
}

/** A path between two nodes, or from one to the ground. Its flow is `a * from.level - b * to.level + c`. */
export class Branch {
  a = 0;
  b = 0;
  c = 0;
  /** No solution in which it flows backwards counts as settled. */
  isOneWay = false;
  /** For a path that is not linear: sets the line that suits the levels found so far. */
  fit: ((iteration: number) => void) | undefined;

  constructor(
    readonly from: Node,
    readonly to: Node | undefined,
    /** Holds the flow of the last solution. */
    readonly result: { flow: number },
  ) {}

  /** At the present levels. */
  get flowNow(): number {
    return this.a * this.from.level - this.b * (this.to?.level ?? 0) + this.c;
  }

  get flow(): number {
    return this.result.flow;
  }

  /** Flows in proportion to the difference of the levels, less `drop`. */
  conduct(conductance: number, drop = 0): void {
    this.a = this.b = conductance;
    this.c = -conductance * drop;
  }
}

const MAX_ITERATIONS = 100;
const NO_FLOW = 1e-9;

/** Nodal analysis, for currents and for fluids alike. */
export class Network {
  readonly #branches: Branch[] = [];
  #system: { nodes: readonly Node[]; elimination: Elimination; fitted: readonly Branch[] } | undefined;

  /**
   * `leak` ties each node to the ground ever so slightly, so that one which is cut off reads 0 rather than being
   * unsolvable. The levels have settled when none changes by more than `tolerance` of itself.
   */
  constructor(
    private readonly leak: number,
    private readonly tolerance: number,
  ) {}

  add(branch: Branch): Branch {
    this.#branches.push(branch);
    return branch;
  }

  solve(): void {
    const { nodes, elimination, fitted } = (this.#system ??= this.#arrange());
    for (let iteration = 0, isSettled = false; iteration < MAX_ITERATIONS && !isSettled; iteration++) {
      for (const branch of fitted) branch.fit?.(iteration);
      const levels = elimination.solve(this.#branches, this.leak);
      isSettled = true;
      for (let index = 0; index < nodes.length; index++) {
        const [node, level] = [nodes[index] as Node, levels[index] as number];
        if (Math.abs(level - node.level) > this.tolerance * (1 + Math.abs(level))) isSettled = fitted.length === 0;
        node.level = level;
      }
      isSettled &&= !fitted.some((branch) => branch.isOneWay && branch.flowNow < -NO_FLOW);
    }
    // From the very lines that were solved, so that what leaves a node arrives, even if the levels have not settled.
    for (const branch of this.#branches) branch.result.flow = branch.flowNow;
  }

  #arrange(): { nodes: Node[]; elimination: Elimination; fitted: Branch[] } {
    const nodes = [...new Set(this.#branches.flatMap(({ from, to }) => (to ? [from, to] : [from])))];
    const numbers = new Map(nodes.map((node, index) => [node, index]));
    const numberOf = (node: Node | undefined): number => (node && numbers.get(node)) ?? -1;
    const ends = this.#branches.map(({ from, to }) => [numberOf(from), numberOf(to)] as const);
    return { nodes, elimination: new Elimination(nodes.length, ends), fitted: this.#branches.filter(({ fit }) => fit) };
  }
}
