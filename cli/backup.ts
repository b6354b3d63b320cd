import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { backUp } from "@/lib/backup/backup.ts";
import { withServed } from "./served.ts";
import { stopSignal } from "./stop_signal.ts";

export async function run(args: string[]): Promise<void> {
  const { positionals: [path, ...extra] } = parseArgs({ args, allowPositionals: true });
  if (!path || extra.length > 0) throw new Error("Expected: usher backup FILE");
  const [folder, old] = await Promise.all(
    [dirname(path), path].map((each) => Deno.stat(each).catch(() => null)),
  );
  if (!folder?.isDirectory) throw new Error(`There is no folder ${dirname(path)}.`);
  if (old && !old.isFile) throw new Error(`${path} is not a file. Name one, such as tonight.usher.`);

  const signal = stopSignal();
  const about = await withServed(({ db }, about) => backUp(db, path, { signal }).then(() => about));
  const kilobytes = Math.ceil((await Deno.stat(path)).size / 1000).toLocaleString("en");
  console.log(
    `Backed up to ${path} (${kilobytes} kB). It holds buyers' details and signing keys: keep it private.`,
  );
  console.log(about);
}
