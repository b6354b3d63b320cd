import assert from "node:assert/strict";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import postgres from "postgres";
import { openEmbedded } from "@/lib/platform/embedded/server.ts";

const folder = await Deno.makeTempDir({ prefix: "usher-embedded-" });
// The temporary folder has mode 700, and the rest is too long for a socket's path.
const dataDir = join(folder, "it's a long path ".repeat(8), "data");
const home = join(dataDir, "postgres");
const pidFile = join(home, "cluster", "postmaster.pid");

Deno.test.afterAll(() => Deno.remove(folder, { recursive: true }));

async function open(path = dataDir): Promise<{ url: string } & AsyncDisposable> {
  const database = await openEmbedded(path);
  return { ...database, [Symbol.asyncDispose]: database.stop };
}

async function query(url: string, text: string): Promise<unknown> {
  const sql = postgres(url, { max: 1, connect_timeout: 2 });
  try {
    return (await sql.unsafe(text).values())[0]?.[0];
  } finally {
    await sql.end();
  }
}

const serverPid = (): number => parseInt(Deno.readTextFileSync(pidFile));
const assertStopped = (): void => assert.throws(serverPid, Deno.errors.NotFound);

Deno.test("two starts after an interrupted initdb make one database, which the last one out stops", async () => {
  await Deno.mkdir(join(home, "draft-interrupted", "base"), { recursive: true });
  const [first, second] = await Promise.all([openEmbedded(dataDir), openEmbedded(dataDir)]);
  try {
    assert.equal(first.url, second.url);
    await first.stop();
    await query(second.url, "create table kept as select 'é' as word");
  } finally {
    await Promise.all([first.stop(), second.stop()]);
  }
  assertStopped();
});

Deno.test("it is durable, knows accents, and is closed to those without the password", async () => {
  await using database = await open();
  assert.equal(await query(database.url, "select upper(word) from kept"), "É");
  assert.equal(await query(database.url, "show fsync"), "on");
  assert.equal(await query(database.url, "show synchronous_commit"), "on");
  await assert.rejects(query(database.url.replace(/:\w+@/, ":wrong@"), "select 1"), { code: "28P01" });
  assert.equal(Deno.statSync(join(home, "password")).mode! & 0o777, 0o600);
  assert.equal(Deno.statSync(folder).mode! & 0o777, 0o700);
});

Deno.test("after PostgreSQL is killed it comes back at the same address with its data", async () => {
  await using before = await open();
  await query(before.url, "insert into kept values ('last')");
  Deno.kill(serverPid(), "SIGKILL");
  await using after = await open();
  assert.equal(after.url, before.url);
  assert.equal(await query(after.url, "select count(*)::int from kept"), 2);
});

Deno.test("a pid file that names some other live process does not stop a start", async () => {
  await Deno.writeTextFile(pidFile, `${Deno.pid}\n`);
  await using database = await open();
  assert.equal(await query(database.url, "select 1"), 1);
});

for (const signal of ["SIGINT", "SIGKILL"] as const) {
  Deno.test(`PostgreSQL outlives ${signal} to the app's process group, and is adopted`, async () => {
    const app = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", join(import.meta.dirname!, "user.ts"), dataDir],
      stdin: "piped",
      stdout: "piped",
      detached: true,
    }).spawn();
    const output = app.stdout.getReader();
    await output.read();
    const pid = serverPid();
    Deno.kill(-app.pid, signal);
    await Promise.all([app.status, output.cancel()]);
    await app.stdin.close();
    {
      await using _adopted = await open();
      assert.equal(serverPid(), pid);
    }
    assertStopped();
  });
}

Deno.test("a copy of a running folder gets a server of its own", async () => {
  await using original = await open();
  await cp(dataDir, join(folder, "copy"), { recursive: true });
  await using copy = await open(join(folder, "copy"));
  await query(copy.url, "delete from kept");
  assert.equal(await query(original.url, "select count(*)::int from kept"), 2);
});

Deno.test("on a machine with 1 GB it keeps few pages of its own", async () => {
  await using stack = new AsyncDisposableStack();
  const { url } = stack.adopt(await openEmbedded(dataDir, 1024), (database) => database.stop());
  assert.equal(await query(url, "show shared_buffers"), "32MB");
});

Deno.test("a failure is one line that names the cause", async () => {
  await Deno.writeTextFile(join(home, "cluster", "PG_VERSION"), "scribble\n");
  await assert.rejects(openEmbedded(dataDir), {
    message: /^The embedded PostgreSQL .* not a valid data directory .*$/,
  });
});
