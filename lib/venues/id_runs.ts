/** Numbers in any order, as pairs of a first number and how many follow on from it. Shared with the browser. */
export type Runs = number[];

export function toRuns(numbers: Iterable<number>): Runs {
  const runs: Runs = [];
  let next = NaN;
  for (const number of numbers) {
    if (number === next) runs[runs.length - 1]++;
    else runs.push(number, 1);
    next = number + 1;
  }
  return runs;
}

export function fromRuns(runs: Runs): Int32Array {
  const numbers = new Int32Array(runs.reduce((total, value, at) => at % 2 ? total + value : total, 0));
  for (let at = 0, index = 0; at < runs.length; at += 2) {
    for (let step = 0; step < runs[at + 1]; step++) numbers[index++] = runs[at] + step;
  }
  return numbers;
}
