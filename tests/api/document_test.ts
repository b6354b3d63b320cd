import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { z } from "zod";
import { ROLES } from "@/lib/staff/staff.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { CALLS, exampleOf } from "./examples.ts";
import { ROUTE_FILES } from "./route_files.ts";
import { Scene } from "./scene.ts";

Deno.test("the OpenAPI document", async (t) => {
  await using house = await openHouse();
  const document = bodyOf(await house.api("GET", "/openapi.json"), 200);

  /** Checks a value against a schema of the document as served. With `exact`, no field may be missing from it. */
  function assertFits(content: Record<string, { schema: object }>, value: unknown, exact: boolean) {
    const text = JSON.stringify({ ...Object.values(content)[0].schema, $defs: document.components.schemas })
      .replaceAll("#/components/schemas/", "#/$defs/")
      .replaceAll('"type":"object",', `$&"additionalProperties":${!exact},`);
    z.fromJSONSchema(JSON.parse(text)).parse(value);
  }

  await t.step("lists exactly the routes and methods of the route files", () => {
    const listed = Object.entries<object>(document.paths)
      .flatMap(([path, item]) => Object.keys(item).map((method) => `${method.toUpperCase()} /api/v1${path}`));
    const found = ROUTE_FILES.filter(({ path }) => path.startsWith("/api/"))
      .flatMap(({ path, methods }) => methods.map((method) => `${method} ${path}`));
    assert.deepEqual(listed.toSorted(), found.toSorted());
    assert.equal(new Set(CALLS.map(({ id }) => id)).size, found.length);
    assert.deepEqual([document.openapi, document.servers], ["3.1.0", [{ url: `${house.url}/api/v1` }]]);
  });

  await t.step("leaves room for new fields", () => {
    assert.doesNotMatch(JSON.stringify(document), /"additionalProperties":false/);
  });

  await t.step("agrees with the manual's table of calls", () => {
    const manual = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
    const listed = [...manual.matchAll(/\| (\w+)(, all)? \| (`[A-Z].+) \|$/gm)].flatMap((
      [, role, all, calls],
    ) =>
      [...calls.matchAll(/`([A-Z ]+) (\/\S+)`/g)].flatMap(([, methods, path]) =>
        methods.split(" ").map((method) => [`${method} ${path.replace(/:(\w+)/g, "{$1}")}`, role, !!all])
      )
    );
    assert.deepEqual(
      listed.toSorted(),
      CALLS.map(({ route, role = "anyone", unconfined }) => [route, role, !!unconfined]).toSorted(),
    );
  });

  const tokens = await Promise.all(
    ROLES.map((role) => createToken(house.services.db, TESTER, { name: role, role })),
  );

  for (const call of CALLS) {
    await t.step(`describes ${call.route}: who may call it, what it takes and what it answers`, async () => {
      const { method, path, query, body } = await exampleOf(call, new Scene(house));
      const operation = document.paths[call.route.split(" ")[1]][method.toLowerCase()];
      const isFile = body instanceof Uint8Array;
      if (body && !isFile) assertFits(operation.requestBody.content, body, false);
      const send = (token?: string) =>
        house.request(`${path}?${new URLSearchParams(query)}`, {
          ...{ method, token, headers: { "content-type": "application/json" } },
          body: isFile ? body.slice() : JSON.stringify(body),
        });
      const assertProblem = (answer: Awaited<ReturnType<typeof send>>, status: number) => {
        assertFits(operation.responses[status].content, bodyOf(answer, status), false);
        assert.ok(operation.responses[status].description.includes(`\`${answer.body.code}\``));
      };

      const rank = ROLES.findIndex((role) => role === call.role);
      if (rank >= 0) assertProblem(await send(), 401);
      if (rank >= 1) assertProblem(await send(tokens[rank - 1]), 403);
      const answer = await send(tokens[rank]);
      // Only a failed card refund leaves something owed, and the answer then has no body to check.
      if (call.id === "payOwed") return assertProblem(answer, 409);

      assert.ok(answer.status in call.answers, `${answer.status} ${answer.text}`);
      const { content } = operation.responses[answer.status];
      assert.deepEqual(answer.headers.get("content-type")?.split(";")[0], content && Object.keys(content)[0]);
      if (answer.body) assertFits(content, answer.body, call.id !== "getOpenApi");
      assert.notEqual(answer.body?.items?.length, 0, "An empty list proves nothing about its items.");
    });
  }
});
