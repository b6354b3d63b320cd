import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "@/package.json" with { type: "json" };
import { pinsFor } from "@/tools/pins.ts";
import { ROOT } from "../support/process.ts";
import { scratchFolder } from "../backup/helpers.ts";
import { receiver } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { bodyOf, Client } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { look, photo } from "../images/photos.ts";
import { install, usherAt } from "./installed.ts";

const hasNpm = (Deno.env.get("PATH") ?? "").split(":").some((folder) => existsSync(`${folder}/npm`));

Deno.test("the packed command, with its few permissions,", { ignore: !hasNpm }, async (t) => {
  await using scratch = await scratchFolder();
  await using smtp = await fakeSmtp();
  await using stripe = new FakeStripe();
  await using hooks = receiver();
  const bin = await install(scratch.folder);
  const home = { HOME: scratch.path("home"), XDG_DATA_HOME: scratch.path("my data") };
  const here = scratch.path("here");
  await Deno.mkdir(here);
  const settings = {
    PORT: "0",
    DEMO: "false",
    WEBHOOKS_ALLOW_PRIVATE: "true",
    ...smtp.settings,
    ...stripe.settings,
  };
  await Deno.writeTextFile(
    `${here}/.env`,
    Object.entries(settings).map((pair) => `${pair.join("=")}\n`).join(""),
  );
  const usher = usherAt(bin, here, home);
  const elsewhere = usherAt(bin, scratch.folder, home);
  const pidFile = `${home.XDG_DATA_HOME}/usher/postgres/cluster/postmaster.pid`;
  await using server = await usher.serve();

  const packed = join(bin, "..", "..");

  await t.step("comes with the manual, its pictures and the catalogues", () => {
    for (const folder of ["docs", "docs/images", "locales"]) {
      assert.deepEqual(readdirSync(join(packed, folder)).sort(), readdirSync(join(ROOT, folder)).sort());
    }
    assert.ok(existsSync(join(packed, "README.md")));
  });

  await t.step("names the files of deploy/ one by one, since Compose's passwords are kept there", () => {
    assert.ok(!manifest.files.includes("deploy") && existsSync(join(packed, "deploy/usher.service")));
  });

  await t.step("asks npm for exactly the versions in deno.lock", () => {
    const { dependencies, optionalDependencies } = JSON.parse(readFileSync(`${packed}/package.json`, "utf8"));
    assert.deepEqual(
      { dependencies, optionalDependencies },
      pinsFor(Object.keys(dependencies)),
      "Run `deno run -A tools/pins.ts`, and then `deno install`.",
    );
  });

  await t.step(
    "keeps its data in the user's folder, and sells by card with picture, mail, PDF and webhook",
    async () => {
      assert.ok(server.printed.includes(`${home.XDG_DATA_HOME}/usher`) && existsSync(pidFile));
      const client = new Client(server.url, (await elsewhere.run("token", "create", "tests")).stdout.trim());
      const password = "a long enough phrase";
      const owner = await client.post(/\/setup\S+/.exec(server.printed)![0], {
        email: "o@example.org",
        password,
      });
      assert.equal(owner.status, 303);
      const headers = { cookie: owner.headers.getSetCookie()[0].split(";")[0] };
      const endpoint = await client.post("/admin/webhooks", { url: hooks.url("/paid"), patterns: "*" }, {
        headers,
      });
      assert.equal(endpoint.status, 303);

      await Deno.writeTextFile(`${here}/Hall, main.csv`, "section,row,number\nStalls,A,1\nStalls,A,2\n");
      assert.match((await usher.run("venue", "import", "Hall, main.csv")).stdout, /venue 1,/);
      const event = bodyOf(
        await client.staffApi("POST", "/events", {
          slug: "gala",
          title: "Gala",
          venueId: 1,
          startsAt: "2099-02-14T19:30",
          timeZone: "Europe/Helsinki",
          currency: "EUR",
          prices: [{ category: "*", amount: 2500 }],
          status: "on_sale",
          testMode: true,
        }),
        201,
      );
      const upload = { method: "PUT", token: client.token, body: await photo() };
      const { imageUrl } = bodyOf(await client.request("/api/v1/events/gala/image", upload), 200);
      assert.equal((await look((await client.request(`${imageUrl}?width=400`)).bytes)).width, 400);

      const order = await client.buy(event, [1, 2], { payment: "stripe", name: "王芳" });
      stripe.pay(order);
      assert.equal((await stripe.deliver(client)).failures, 0);
      const { attachments } = await smtp.mailTo("ada@example.org");
      assert.match(
        readPdf(attachments.find(({ filename }) => filename?.endsWith(".pdf"))!.content)[0].text,
        /王芳/,
      );
      await eventually(() => hooks.at("/paid").some(({ body }) => body.includes("order.paid")));
      assert.equal((await usher.run("backup", "../tonight.usher")).code, 0);
    },
  );

  await t.step("passes on exit codes and signals", async () => {
    assert.equal((await usher.run("dance")).code, 2);
    assert.equal((await server.stop("SIGTERM")).code, 0);
    assert.ok(!existsSync(pidFile));
  });

  await t.step("leaves nothing running when the launcher is killed", async () => {
    await using again = await usher.serve();
    await again.stop("SIGKILL");
    assert.ok(!existsSync(pidFile));
  });
});
