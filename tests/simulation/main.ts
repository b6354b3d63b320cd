import { parseArgs } from "node:util";
import { interruption } from "./interruption.ts";
import { simulate } from "./simulate.ts";
import { Tally } from "./tally.ts";

const EXAMPLES_OF_A_FAILURE = 8;

const { values } = parseArgs({
  args: Deno.args,
  options: {
    seed: { type: "string", default: "1" },
    orders: { type: "string", default: "10000" },
    faults: { type: "string", default: "100" },
  },
});

function whole(name: keyof typeof values) {
  if (/^[1-9]\d{0,8}$/.test(values[name])) return Number(values[name]);
  console.error(`--${name} must be a whole number above zero, not "${values[name]}".`);
  Deno.exit(2);
}

function print(heading: string, tally: Tally) {
  console.log([`\n${heading}: ${tally.total.toLocaleString("en")}`, ...tally.lines()].join("\n"));
}

const signal = interruption();
const report = await simulate({
  seed: whole("seed"),
  orders: whole("orders"),
  faults: whole("faults"),
  signal,
  onProgress: (line) => console.error(`${Math.round(performance.now() / 1000)} s: ${line}`),
});

const broken = new Tally();
for (const { promise, rule } of report.violations) broken.add(`${promise}: ${rule}`);
print("Requests", report.operations);
print("Succeeded", report.feats);
print("Faults", report.faults);
print("Hit by faults", report.hits);
print("Orders", report.orders);
console.log(`\nMails: ${report.mails.distinct}, received ${report.mails.received} times`);
print("Errors in the logs", report.loggedErrors);
print("Seconds", report.seconds);
print("Violations", broken);
for (const alike of Map.groupBy(report.failures, (failure) => failure.split(": ")[0]).values()) {
  for (const failure of alike.slice(0, EXAMPLES_OF_A_FAILURE)) console.log(`FAILED ${failure}`);
}
const passed = signal.aborted ? "was cut short" : "passed";
const verdict = report.failures.length > 0 ? "failed" : passed;
console.log(
  `\nSeed ${values.seed} ${verdict}: ${report.paid} paid orders and ${report.faults.total} faults, in ${report.seconds.total} s.`,
);
Deno.exit(report.failures.length > 0 || signal.aborted ? 1 : 0);
