import { parseArgs } from "node:util";
import { CAPS } from "@/lib/tables/off_thread.ts";
import { describe, fuzz } from "./fuzz.ts";

const { values } = parseArgs({
  args: Deno.args,
  options: {
    seed: { type: "string", default: "1" },
    seconds: { type: "string", default: "240" },
    reader: { type: "string", multiple: true, default: [] },
    case: { type: "string" },
  },
});

function whole(name: "seed" | "seconds" | "case") {
  if (/^[1-9]\d{0,8}$/.test(values[name]!)) return Number(values[name]);
  console.error(`--${name} must be a whole number above zero, not "${values[name]}".`);
  Deno.exit(2);
}

// The thread's own cap is on its heap, which leaves out buffers.
let peakMb = 0;
setInterval(() => peakMb = Math.max(peakMb, Math.round(Deno.memoryUsage().rss / 2 ** 20)), 50);

const seed = whole("seed");
const { figures, failures } = await fuzz({
  seed,
  seconds: whole("seconds"),
  readers: values.reader,
  ...values.case ? { firstCase: whole("case"), cases: 1 } : { firstCase: 1, cases: Infinity },
});

const percent = (part: number, all: number) => Math.round(100 * part / all);
console.table(
  Object.fromEntries(
    [...figures].map(([reader, { cases, refused, read, slowestMs, slowestCase }]) => [reader, {
      "inputs": cases,
      "% past the first check": percent(refused + read, cases),
      "% taken": percent(read, cases),
      "slowest, ms": Math.round(slowestMs),
      "its case": slowestCase,
    }]),
  ),
);

// One of each kind: those that were thrown at the same place, about the same field.
const kinds = Map.groupBy(failures, ({ error }) => `${error.slice(0, 24)} ${/\n +at .*/.exec(error)}`);
for (const [failure] of kinds.values()) {
  console.log(`\nFAILED ${describe(seed, failure)}`);
  if (!failure.input) continue;
  const path = await Deno.makeTempFile({ prefix: `usher-fuzz-${failure.reader}-` });
  await Deno.writeFile(path, new Uint8Array(failure.input));
  console.log(`Its input: ${path}`);
}
const inputs = [...figures.values()].reduce((sum, { cases }) => sum + cases, 0);
console.log(
  `\nSeed ${seed}: ${inputs} inputs, ${failures.length} failed. Memory at most ${peakMb} MB of ${CAPS.heapMb}.`,
);
Deno.exit(failures.length > 0 || peakMb > CAPS.heapMb ? 1 : 0);
