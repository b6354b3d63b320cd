import { parseArgs } from "node:util";
import { simulate } from "./simulate.ts";
import { Tally } from "./tally.ts";

const MAX_LISTED_FAILURES = 20;

const { values } = parseArgs({
  args: Deno.args,
  options: {
    seed: { type: "string", default: "1" },
    operations: { type: "string", default: "200000" },
    faults: { type: "string", default: "120" },
    "buy-percent": { type: "string", default: "10" },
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

// PostgreSQL runs in a session of its own, and would outlive a sudden exit.
const interrupted = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.addSignalListener(signal, () => interrupted.abort());
}
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  console.error(event.reason);
  interrupted.abort();
  Deno.exitCode = 1;
});

const report = await simulate({
  seed: whole("seed"),
  operations: whole("operations"),
  faults: whole("faults"),
  buyPercent: whole("buy-percent"),
  signal: interrupted.signal,
  onProgress: (line) => console.error(`${Math.round(performance.now() / 1000)} s: ${line}`),
});

const broken = new Tally();
for (const { invariant, rule } of report.violations) broken.add(`invariant ${invariant}: ${rule}`);
print("Operations", report.operations);
print("Faults", report.faults);
print("Hit by faults", report.hits);
print("Orders", report.orders);
console.log(`\nMails: ${report.mails.distinct}, received ${report.mails.received} times`);
print("Errors in the logs", report.loggedErrors);
print("Violations", broken);
for (const failure of report.failures.slice(0, MAX_LISTED_FAILURES)) console.log(`FAILED ${failure}`);
const passed = interrupted.signal.aborted ? "was cut short" : "passed, with no 500 and a clean usher audit";
const verdict = report.failures.length > 0 ? "failed" : passed;
console.log(`\nSeed ${values.seed} ${verdict}, in ${report.seconds} s.`);
Deno.exit(report.failures.length > 0 || interrupted.signal.aborted ? 1 : 0);
