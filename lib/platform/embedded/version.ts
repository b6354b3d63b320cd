import { join } from "node:path";
import type { Tools } from "./tools.ts";

/** Its message stands alone. */
export class OtherVersion extends Error {}

/** One major version of PostgreSQL cannot read another's files, and says no more than that. */
export async function requireSameVersion(tools: Tools): Promise<void> {
  const made = parseInt(await Deno.readTextFile(join(tools.home, "cluster", "PG_VERSION")).catch(() => ""));
  const ours = Number(/\(PostgreSQL\) (\d+)/.exec(await tools.run("pg_ctl", ["--version"]))?.[1]);
  if (!made || !ours || made === ours) return;
  throw new OtherVersion(
    `The database in ${tools.home} was made by PostgreSQL ${made}, and this Usher has PostgreSQL ${ours}, which ` +
      "cannot read it. Nothing was changed. " +
      (made > ours
        ? "A newer Usher has used it: install that release again."
        : "To move it: (1) Install the release of Usher that last used it. " +
          '(2) With that, run "usher backup moving.usher". (3) Install this release again. ' +
          '(4) Set DATA_DIR to a new folder, and run "usher restore moving.usher". ' +
          "(5) Copy secret.key from the old DATA_DIR to the new one, if it is there, and start Usher. " +
          "Keep the old folder until all is well."),
  );
}
