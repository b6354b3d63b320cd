import assert from "node:assert/strict";
import { inTurns } from "@/cli/in_turns.ts";

Deno.test("requests that wait for one turn start in order, and each has its own answer or failure", async () => {
  const started: number[] = [];
  const stuck = Promise.withResolvers<Response>();
  const handle = inTurns((_request, number: number) => {
    started.push(number);
    if (number === 2) throw new Error("no");
    return number === 1 ? stuck.promise : Promise.resolve(new Response(String(number)));
  });
  const ask = async (number: number) => (await handle(new Request("http://localhost/"), number)).text();
  const [first, second, third] = [1, 2, 3].map(ask);
  assert.deepEqual(started, []);
  await assert.rejects(second, /no/);
  assert.deepEqual([await third, await ask(4)], ["3", "4"]);
  stuck.resolve(new Response("1"));
  assert.equal(await first, "1");
  assert.deepEqual(started, [1, 2, 3, 4]);
});
