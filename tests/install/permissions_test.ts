import assert from "node:assert/strict";
import { permissionsFor } from "@/cli/permissions.ts";
import { parseConfig } from "@/lib/platform/config.ts";

const OUTSIDE = parseConfig({ DATABASE_URL: "postgres://usher:p%40ss@one.example:5432,[::1]:5433/usher" });

function granted(flags: string[], kind: string) {
  return flags.find((flag) => flag.split("=")[0] === `--allow-${kind}`)?.split("=")[1];
}

Deno.test("a server on an outside database writes nowhere, and runs only the bundler", () => {
  const flags = permissionsFor(["serve"], OUTSIDE);
  assert.equal(granted(flags, "write"), undefined);
  assert.match(granted(flags, "run")!, /^[^,]*esbuild$/);
  assert.match(granted(flags, "ffi")!, /argon2.*sharp/);
  assert.deepEqual(flags.filter((flag) => !flag.includes("=")), ["--allow-net", "--ignore-env"]);
});

Deno.test("a command reaches only its database and the file it was given", () => {
  const backup = permissionsFor(["backup", "/no/such/tonight.usher"], OUTSIDE);
  assert.deepEqual(["net", "write", "run"].map((kind) => granted(backup, kind)), [
    "one.example,[::1]",
    "/no/such",
    undefined,
  ]);
  const audit = permissionsFor(["audit"], parseConfig({ DATA_DIR: "/no/such/data" }), "/pg");
  assert.deepEqual(["net", "write", "run"].map((kind) => granted(audit, kind)), [
    "127.0.0.1",
    "/no/such/data",
    "/pg/initdb,/pg/pg_ctl",
  ]);
  assert.ok(
    !permissionsFor(["venue", "import", "hall.csv", "--dry-run"], null).some((flag) =>
      /^--allow-(net|write|run)/.test(flag)
    ),
  );
});
