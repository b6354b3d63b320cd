import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { runUsher } from "../support/process.ts";
import { count, openOffice } from "./support.ts";

const CSV = "zone,row,start,end,colour\nStalls,A,1,2,red\nBalcony,A,1,1,blue\n";

Deno.test("venues", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const office = await openOffice(house);
  const upload = (query: string, body: string) =>
    house.request(`/api/v1/venues${query}`, { method: "POST", token: house.token, body });
  const follow = (answer: { headers: Headers }) => answer.headers.get("location")!.split("?")[0];

  await t.step("a faulty plan names its line, keeps what was pasted and saves nothing", async () => {
    const faulty = CSV.replace("1,1", "9,<x>");
    const { status, text } = await office.post("/admin/venues/new", { pasted: faulty });
    assert.equal(status, 422);
    assert.match(text, /Balcony,A,9,&lt;x>[^]*Line 3/);
    assertRefused(await upload("?name=Hall", faulty), 422, "invalid_plan");
    assertRefused(await upload("", CSV), 422, "invalid_input");
    assert.equal((await office.post("/admin/venues/new")).status, 422);
    assert.deepEqual([await count(house, "venues"), await count(house, "plans")], [0, 0]);
  });

  await t.step("an upload is drawn with its warnings first, and a double click saves it once", async () => {
    const preview = follow(
      await office.post("/admin/venues/new", { file: new File([CSV], "small-hall.csv") }),
    );
    assert.match(
      (await office.get(preview)).text,
      /3 seats in 2 sections[^]*colour[^]*id="seat-map"[^]*value="Small hall"/,
    );
    assert.equal((await office.post(preview, { name: " " })).status, 422);
    assert.equal(await count(house, "venues"), 0);
    await Promise.all([1, 2].map(() => office.post(preview, { name: "Small hall" })));
    assert.deepEqual([await count(house, "venues"), await count(house, "plan_previews")], [1, 0]);
  });

  await t.step("a big preview is an overview whose sections load on request", async () => {
    const rows = Array.from({ length: 400 }, (_, n) => `Block ${n % 20},${n},1,50`);
    const preview = follow(
      await office.post("/admin/venues/new", { pasted: `zone,row,start,end\n${rows.join("\n")}` }),
    );
    assert.ok((await office.get(preview)).text.length < 100_000);
    assert.equal(bodyOf(await office.get(`${preview}?seats=3`), 200).rows.length, 20);
  });

  await t.step("the API imports a plan's bytes", async () => {
    const { id, seatCount, warnings } = bodyOf(await upload("?name=Iso%20sali", CSV), 201);
    assert.deepEqual([seatCount, warnings.length], [3, 1]);
    const { items: [newest] } = bodyOf(await house.staffApi("GET", "/venues"), 200);
    assert.deepEqual(newest, { id, name: "Iso sali", address: "", seatCount: 3, version: 1 });
  });

  await t.step("a drawing survives a refusal, and a stale one conflicts", async () => {
    const [small, big] = [gridPlan(1, 2), gridPlan(3, 7)].map((plan) => JSON.stringify(plan));
    assert.match(
      (await office.post("/admin/venues/draw", { name: "", plan: small })).text,
      /name="plan" value="[^"]*Stalls/,
    );
    for (const plan of ["", "null", "{}"]) {
      assert.equal((await office.post("/admin/venues/draw", { name: "Studio", plan })).status, 422);
    }
    const venue = follow(await office.post("/admin/venues/draw", { name: "Studio", plan: small }));
    const plans = await count(house, "plans");
    const preview = follow(
      await office.post(`/admin/venues/new?replace=${venue.split("/").at(-1)}`, { pasted: CSV }),
    );
    await office.post(venue, { name: "Black Box", version: "1" });

    const stale = await office.post(`${venue}/edit`, { name: "Studio", version: "1", plan: big });
    assert.equal(stale.status, 409);
    assert.match(stale.text, /Black Box<\/td>[^]*21 seats[^]*name="version" value="2"/);
    await office.post(`${venue}/edit`, { name: "Studio", version: "2", plan: big });
    assert.match((await office.get(venue)).text, /21 seats in 1 section/);

    assert.match((await office.get(preview)).text, /name="version" value="1"/);
    assert.equal((await office.post(preview, { name: "Studio", version: "1" })).status, 409);
    assert.equal(follow(await office.post(preview, { name: "Studio", version: "3" })), venue);
    assert.equal(await count(house, "plans"), plans);
  });

  await t.step(
    "the command imports a file, and its dry run prints only seats and needs no database",
    async () => {
      const file = await Deno.makeTempFile({ suffix: ".csv" });
      await using _ = { [Symbol.asyncDispose]: () => Deno.remove(file) };
      await Deno.writeTextFile(file, CSV);
      const [dry, real, missing] = await Promise.all([
        runUsher(["venue", "import", file, "--dry-run"], { DATABASE_URL: "nonsense" }),
        runUsher(["venue", "import", file, "--name", "From a file"], house.environment),
        runUsher(["venue", "import", `${file}.gone`, "--dry-run"]),
      ]);
      assert.deepEqual([dry.code, dry.stdout], [
        0,
        "Stalls,A,1,Stalls\nStalls,A,2,Stalls\nBalcony,A,1,Balcony\n",
      ]);
      assert.match(dry.stderr, /^warning: .*colour/);
      assert.match(real.stdout, /^Imported From a file as venue \d+, with 3 places\.\n$/);
      assert.deepEqual([missing.code, missing.stdout], [1, ""]);
    },
  );
});
