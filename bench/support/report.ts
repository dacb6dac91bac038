/** One figure of ours beside what it is measured against, in the same run and the same unit. */
export interface Comparison {
  readonly work: string;
  readonly unit: string;
  readonly ours: number;
  readonly against: string;
  readonly theirs: number;
  /** The ratio of ours to theirs that must not be passed. */
  readonly atMost: number;
}

export type Benchmark = (report: (comparison: Comparison) => void) => Promise<void> | void;

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/** Processor time, so that the collector's threads count and other programs do not. */
export function secondsOf(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export function holds({ ours, theirs, atMost }: Comparison): boolean {
  return ours / theirs <= atMost;
}

export const HEADING = '| Work | Ours | Against | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |';

/** A row of a Markdown table, as the manual has it. */
export function rowOf(comparison: Comparison): string {
  const { work, unit, ours, against, theirs, atMost } = comparison;
  const figure = (value: number): string =>
    Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });
  const cells = [
    work,
    `${figure(ours)} ${unit}`,
    `${against}: ${figure(theirs)} ${unit}`,
    figure(Number((ours / theirs).toPrecision(2))),
    figure(atMost),
  ];
  return `| ${[...cells, holds(comparison) ? 'yes' : '**no**'].join(' | ')} |`;
}
