import assert from "node:assert/strict";
import { count, openOffice } from "../manage/support.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { runUsher } from "../support/process.ts";

const UNCLEAR = "Wo,Was,Erst,Letzt\nLeft,A,1,3\nRight,A,2,4";

Deno.test("a file that reads in two ways", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const office = await openOffice(house);

  await t.step("is refused by the API with its doubts, and taken with the answers", async () => {
    const upload = (query: string) =>
      house.request(`/api/v1/venues?name=Hall${query}`, {
        method: "POST",
        token: house.token,
        body: UNCLEAR,
      });
    const refused = await upload("");
    assertRefused(refused, 422, "invalid_plan");
    assert.match(refused.body.detail, /"Erst".*columns=section,row,start,end.*step=2/);
    assert.deepEqual(refused.body.doubts[1], { option: "step", likeliest: "2", choices: ["1", "2"] });
    assert.equal(bodyOf(await upload("&columns=section,row,start,end&step=2"), 201).seatCount, 4);
  });

  await t.step(
    "cannot be saved from its preview until it is answered, nor from an earlier reading",
    async () => {
      const preview = (await office.post("/admin/venues/new", { pasted: UNCLEAR })).headers.get("location")!;
      assert.equal((await office.post(preview, { name: "Hall" })).status, 409);
      await office.post(preview, { intent: "answer", reading: "1" });
      assert.equal((await office.post(preview, { name: "Hall", reading: "1" })).status, 409);
      assert.equal((await office.post(preview, { name: "Hall", reading: "2" })).status, 303);
      assert.deepEqual([await count(house, "venues"), await count(house, "plan_file_parts")], [2, 0]);
    },
  );

  await t.step("is refused by the command with the options that settle it", async () => {
    const file = await Deno.makeTempFile();
    await using _ = { [Symbol.asyncDispose]: () => Deno.remove(file) };
    await Deno.writeTextFile(file, UNCLEAR);
    const run = (...options: string[]) => runUsher(["venue", "import", file, "--dry-run", ...options]);
    const [refused, answered] = await Promise.all([run(), run("--columns", "section,row,seat")]);
    assert.deepEqual([refused.code, refused.stdout], [1, ""]);
    assert.match(refused.stderr, /--columns section,row,start,end.*--step 2/);
    assert.equal(answered.stdout, "Left,A,1,Left\nRight,A,2,Right\n");
  });
});
