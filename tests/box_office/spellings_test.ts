import assert from "node:assert/strict";
import { doorOf } from "../door/door.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

/** Each query finds exactly the names beside it. */
const CASES: [queries: string[], names: string[]][] = [
  [["oneil", "O'Neil", "o’neil", "OʼNEIL"], ["Pat O'Neil", "Sam O’Neil", "Kim ONeil", "Lee O Neil"]],
  [["mueller", "MUELLER, "], ["Uta Müller", "Max Mueller"]],
  [["müller", "muller", "MÜLLER".normalize("NFD")], ["Uta Müller", "Max Mueller", "Eva Muller"]],
  [["soerensen", "sorensen", "Sørensen", "sörensen"], ["Ib Sørensen", "Bo Sörensen", "Liv Soerensen"]],
  [["aaberg", "åberg", "aberg"], ["Siv Åberg", "Per Aaberg"]],
  [["saether", "sæther", "säther"], ["Gro Sæther", "Ulf Säther"]],
  [["strauss", "Strauß"], ["Ida Strauß", "Udo Strauss"]],
  [["annemarie", "anne marie", "Anne-Marie"], ["Anne-Marie Dahl", "Annemarie Berg"]],
  [["joe"], ["Joe Bloggs"]],
  [["sam o"], ["Sam O’Neil"]],
  [["miller", "%"], []],
];

Deno.test("a name is found however it is spelt, among orders and at the door alike", async () => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const everybody = new Set([...CASES.flatMap(([, names]) => names), "John Jones", "Neil Young"]);
  for (const [index, name] of [...everybody].entries()) await house.buy(event, [index + 1], { name });
  const door = await doorOf(house, event);
  const namesOf = ({ items }: { items: { name: string }[] }) => items.map(({ name }) => name).sort();
  for (const [queries, names] of CASES) {
    for (const q of queries) {
      const orders = bodyOf(await house.staffApi("GET", `/orders?${new URLSearchParams({ q })}`), 200);
      assert.deepEqual(
        [namesOf(orders), namesOf(await door.find(q))],
        [names.toSorted(), names.toSorted()],
        q,
      );
    }
  }
});
