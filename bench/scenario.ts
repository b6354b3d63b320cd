export type Figures = Record<string, number>;
export type Row = [
  measure: string,
  usher: string,
  baseline: string,
  result: string,
  target: string,
  met: boolean,
];

export interface Scenario {
  /** Starts its servers and warms them up. Gives the function that runs one round. */
  open(stack: AsyncDisposableStack): Promise<() => Promise<Figures>>;
  /** From each figure's median over the rounds. */
  rows(median: Figures): Row[];
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en");

export function atLeast(measure: string, ours: number, theirs: number, target: number): Row {
  return [
    measure,
    whole(ours),
    whole(theirs),
    `${(ours / theirs).toFixed(2)}×`,
    `≥ ${target}×`,
    ours >= target * theirs,
  ];
}

export function below(measure: string, ours: number, limit: number): Row {
  return [measure, whole(ours), "", "", `< ${whole(limit)}`, ours < limit];
}

export function atMost(measure: string, ours: number, theirs: number, target: number): Row {
  return [
    measure,
    whole(ours),
    whole(theirs),
    `${(ours / theirs).toFixed(2)}×`,
    `≤ ${target}×`,
    ours <= target * theirs,
  ];
}
