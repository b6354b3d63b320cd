import assert from "node:assert/strict";
import { homedir } from "node:os";
import { parseConfig } from "@/lib/platform/config.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";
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
    ["base_url=hunter2", /Correct it to BASE_URL/],
    ["PROT=hunter2", /Correct it to PORT/],
    ["BASE_URL: https://hunter2/?a=b", /write it as BASE_URL=value/],
    ["set SMTP_URL=hunter2", /write it as SMTP_URL=value/],
    ["hunter2", /write it as NAME=value/],
    ['SMTP_URL="hunter2\nPORT=1', /never closed/],
    ['SMTP_URL="hunter2\nMAIL_FROM="a@example.org"', /never closed/],
    ['SMTP_URL="hunter2\nPORT=1"', /never closed/],
    ['MAIL_FROM="hunter2" <a@example.org>', /after its closing quote/],
    ["SECRET_KEY=“hunter2”", /curly quotes/],
    ["DATA_DIR=$HOME/hunter2", /names a variable/],
    ["SMTP_URL=smtp://hunter2:${PASSWORD}@mail", /names a variable/],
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
