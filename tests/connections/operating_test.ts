import assert from "node:assert/strict";
import { homedir } from "node:os";
import { parseEnv } from "node:util";
import { parseConfig, SETTING_NAMES } from "@/lib/platform/config.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";
import { scratchFolder } from "../backup/helpers.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

async function read(text: string) {
  const path = await Deno.makeTempFile();
  const warnings: string[] = [];
  await Deno.writeTextFile(path, text);
  const environment = await readEnvironment(path, (text) => warnings.push(text)).finally(() =>
    Deno.remove(path)
  );
  return { environment, warnings };
}

Deno.test("a line of .env that cannot mean what it says is named, without its value", async () => {
  const cases: [string, RegExp][] = [
    ["DATABSE_URL=hunter2", /no setting DATABSE_URL. Correct it to DATABASE_URL/],
    ["BASE_URL: https://hunter2/?a=b", /write it as BASE_URL=value/],
    ["set SMTP_URL=hunter2", /write it as SMTP_URL=value/],
    ['SMTP_URL="hunter2\nPORT=1', /never closed/],
    ['SMTP_URL="hunter2\nMAIL_FROM="a@example.org"', /never closed/],
    ['SMTP_URL="hunter2\nPORT=1"', /never closed/],
    ["SECRET_KEY=“hunter2”", /curly quotes/],
    ["DATA_DIR=$HOME/hunter2", /names a variable/],
    ["DATABASE_URL=postgres://me:12#hunter2@db/usher", /%23/],
  ];
  for (const [line, expected] of cases) {
    const { message } = await read(`# Usher\n\n${line}\n`).then(
      () => assert.fail(line),
      (error: Error) => error,
    );
    assert.match(message, /, line 3: (?!.*hunter2)/);
    assert.match(message, expected);
  }
});

Deno.test(".env keeps values whole, and warns of lines that have no effect", async () => {
  const pem = "-----BEGIN KEY-----\nQUJD\nAB==\n-----END KEY-----";
  const { environment, warnings } = await read(
    `export SECRET_KEY = a#b # why\nBACKUP_DIR="C:\\new"\nAPPLE_WALLET_KEY="${pem}"\n` +
      `APPLE_WALLET_WWDR="${pem.replaceAll("\n", "\\n")}"\nOTHER_PROGRAM=1\nCACHE_MB=1\nCACHE_MB=2`,
  );
  assert.partialDeepStrictEqual(environment, {
    ...{ SECRET_KEY: "a#b", BACKUP_DIR: "C:\\new", CACHE_MB: "2" },
    ...{ APPLE_WALLET_KEY: pem, APPLE_WALLET_WWDR: pem },
  });
  assert.match(
    warnings.join("\n"),
    /^.*line 8: OTHER_PROGRAM is not.*\n.*line 9: CACHE_MB is set again on line 10.*$/,
  );
  assert.equal(parseConfig({ DATA_DIR: "~/usher" }).DATA_DIR, `${homedir()}/usher`);
});

Deno.test("a .env that release 0.1.0 read rightly means the same, and a doubtful line is named", async () => {
  const named = [
    "PORT=8000#hunter2",
    "STRIPE_SECRET_KEY=#hunter2",
    "MAIL_FROM='t Theater <hunter2@example.org>",
    "SMTP_URL=smtp://me:${hunter2}@mail",
    'BASE_URL="https://tickets.example.org" hunter2',
    ...["HOSTS=a", "POST=1", "LOCAL=1", "port=1", "DATABASE_URI=a", "DATABASE_URL2=a"],
    "DATABSE_URL=a\nDATABASE_URL=postgres://db/usher",
    ...["set -a", "[hunter2]", "; hunter2", "export PORT", "other: hunter2"],
    ...['OTHER="hunter2', 'OTHER="a" hunter2', "OTHER=“hunter2”", 'OTHER="a\n# b\nIN_SIDE=c\n"'],
  ];
  const plain = ["MAIL_FROM=“Box Office” <a@example.org>", 'MAIL_FROM=""Box Office" <a@example.org>"'];
  const ours = (all: Record<string, unknown>) => SETTING_NAMES.map((name) => all[name]);
  for (const line of [...named, ...plain]) {
    const text = `${line}\nCACHE_MB=7\n`;
    const { environment, warnings } = await read(text);
    assert.deepEqual(ours(environment), ours({ ...parseEnv(text), ...Deno.env.toObject() }), line);
    assert.match(warnings.join("\n"), named.includes(line) ? /^.*, line 1: (?!.*hunter2).*$/ : /^$/, line);
  }
  assert.match((await read("PROT=1")).warnings[0], /Did you mean PORT/);
  assert.equal((await read('OTHER="a\nCACHE_MB=7\nMORE="')).environment.CACHE_MB, "7");
});

Deno.test("data that release 0.1.0 put in a folder named ~ or $HOME is still found", async () => {
  await using scratch = await scratchFolder();
  const module = (name: string) => JSON.stringify(import.meta.resolve(`@/lib/platform/${name}.ts`));
  for (const folder of ["~/usher", "$HOME/usher"]) {
    await Deno.mkdir(scratch.path(folder, "postgres"), { recursive: true });
    await Deno.writeTextFile(scratch.path(folder[0] + ".env"), `DATA_DIR=${folder}`);
  }
  // The working folder belongs to the whole process.
  const script = `import { readEnvironment } from ${module("env_file")};
    Deno.chdir(Deno.args[0]);
    for (const file of ["~.env", "$.env"]) console.log((await readEnvironment(file)).DATA_DIR);`;
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", script, scratch.path()],
  })
    .output();
  assert.equal(new TextDecoder().decode(stdout), "./~/usher\n./$HOME/usher\n");
  assert.match(new TextDecoder().decode(stderr), /really named ~\/usher/);
});

Deno.test("a password that would be taken for the host is refused, and not printed", () => {
  for (
    const password of ["hunter2/x", "123/hunter2", "hunter2?x", "12?a=hunter2", "hunter2#x", "a@hunter2/x"]
  ) {
    for (const [name, scheme] of [["DATABASE_URL", "postgres"], ["SMTP_URL", "smtp"]]) {
      assert.throws(() => parseConfig({ [name]: `${scheme}://me:${password}@db/usher` }), {
        message: new RegExp(`^${name} must be (?!.*hunter2).*%2F`),
      });
    }
  }
  assert.throws(() => parseConfig({ DATABASE_URL: "postgres://me:100%@db/usher" }), /%25/);
  assert.throws(() => parseConfig({ SECRET_KEY: "hunter2" }), {
    message: /^SECRET_KEY must be (?!.*hunter2)/,
  });
  for (
    const rest of ["me:a%2Fb@db/usher", "/usher?host=/run/postgresql&user=me@work", "me:a@b@one,two/usher"]
  ) {
    parseConfig({ DATABASE_URL: `postgres://${rest}` });
  }
});

Deno.test("behind a proxy, a missing BASE_URL or Host is named", async () => {
  await using house = await openHouse();
  const { cookie } = await signIn(house);
  const origin = "https://tickets.example.org";
  const refused = await house.post("/login", {}, { headers: { origin, "sec-fetch-site": "same-origin" } });
  assert.equal(refused.status, 403);
  assert.match(refused.text, /sent from https:\/\/tickets.example.org.*set BASE_URL.*Host header/);

  const proxied = { headers: { cookie, "x-forwarded-host": "tickets.example.org" } };
  assert.match((await house.request("/admin/account", proxied)).text, /BASE_URL is not set/);
  assert.doesNotMatch((await house.request("/admin/account", { headers: { cookie } })).text, /BASE_URL/);
  await using told = await house.twin({ BASE_URL: "http://tickets.example.org" });
  assert.doesNotMatch((await told.request("/admin/account", proxied)).text, /BASE_URL/);
});
