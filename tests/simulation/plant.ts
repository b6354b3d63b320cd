// Plants bugs in a temporary copy of this checkout, and shows that the simulation catches each.
import { cp, symlink } from "node:fs/promises";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../support/process.ts";
import { interruption } from "./interruption.ts";
import { PLANTS } from "./plants.ts";
import { simulate } from "./simulate.ts";

const NOT_COPIED = /^(\.git|\.env|node_modules|data|docs|tests|bench)$/;

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    together: { type: "boolean", default: false },
    seed: { type: "string", default: "1" },
    orders: { type: "string", default: "800" },
    faults: { type: "string", default: "32" },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(PLANTS);
const [seed, orders, faults] = [values.seed, values.orders, values.faults].map(Number);
if (!names.every((name) => name in PLANTS) || ![seed, orders, faults].every(Number.isInteger)) {
  console.error(`Expected whole numbers, and any of: ${Object.keys(PLANTS).join(", ")}`);
  Deno.exit(2);
}

const signal = interruption();
const checkout = await Deno.makeTempDir({ prefix: "usher-planted-" });
try {
  await cp(ROOT, checkout, { recursive: true, filter: (path) => !NOT_COPIED.test(relative(ROOT, path)) });
  await symlink(join(ROOT, "node_modules"), join(checkout, "node_modules"));
  for (const group of values.together ? [names] : names.map((name) => [name])) {
    if (!signal.aborted) await tryPlants(group);
  }
} finally {
  await Deno.remove(checkout, { recursive: true });
}
if (signal.aborted) Deno.exitCode = 1;

async function tryPlants(group: string[]) {
  for (const { file, text, becomes } of group.map((name) => PLANTS[name])) {
    const path = join(checkout, file);
    await Deno.writeTextFile(path, (await Deno.readTextFile(path)).replace(text, () => becomes));
  }
  const { violations } = await simulate({ seed, orders, faults, checkout, signal });
  for (const name of group) {
    const { bug, file, promise, rule } = PLANTS[name];
    const caught = violations.filter((each) => each.promise === promise && rule.test(each.rule));
    const [first] = caught;
    console.log(`${name}: ${bug}`);
    console.log(
      first ? `  caught ${caught.length} times: ${promise}, ${first.rule}: ${first.detail}` : "  NOT CAUGHT",
    );
    if (!first) Deno.exitCode = 1;
    await Deno.copyFile(join(ROOT, file), join(checkout, file));
  }
}
