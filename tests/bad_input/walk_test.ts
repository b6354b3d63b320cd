import assert from "node:assert/strict";
import { z } from "zod";
import { CALLS, exampleOf } from "../api/examples.ts";
import { ROUTE_FILES } from "../api/route_files.ts";
import { Scene } from "../api/scene.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { formsOf, type PageForm } from "./forms.ts";
import {
  BODIES,
  COOKIES,
  type Dice,
  escaped,
  HEADERS,
  headerValue,
  JSON_VALUES,
  QUERY_NAMES,
  TEXTS,
} from "./hostile.ts";
import { asOwner, EFFORT, PAGES, type Sending, Walk } from "./walk.ts";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PROPFIND"];

/** Paths to every value of a JSON body, such as ["prices", "0", "amount"]. */
function pathsIn(value: unknown): string[][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap((
    [key, inner],
  ) => [[key], ...pathsIn(inner).map((rest) => [key, ...rest])]);
}

function withValueAt(body: object, path: string[], json: string) {
  const copy = structuredClone(body);
  Reflect.set(path.slice(0, -1).reduce((inner, key) => Reflect.get(inner, key), copy), path.at(-1)!, "HERE");
  return JSON.stringify(copy).replace('"HERE"', () => json);
}

/** The form with one field replaced, repeated, left out or sent as a file. */
function spoil({ method, action, multipart, fields }: PageForm, name: string, { below, pick }: Dice) {
  const [how, text] = [below(12), pick(TEXTS)];
  const sent = fields.filter(([other]) => other !== name || how === 0);
  if (how > 2 || how === 0) sent.push([name, text]);
  const note = `${name} (${how}) = ${JSON.stringify(text)}`;
  if (method === "GET") return { path: `${action.split("?")[0]}?${new URLSearchParams(sent)}`, note };
  if (!multipart && how !== 1) return { path: action, body: new URLSearchParams(sent), note };
  const body = new FormData();
  for (const [name, value] of sent) body.append(name, value);
  if (how === 1) body.append(name, new File([text], pick(TEXTS)));
  return { path: action, body, note };
}

Deno.test("no request makes the server fail", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);

  await t.step("with any method, address, query, cookie, header or body, on any route", async () => {
    const walk = new Walk(house);
    let scene = new Scene(house);
    for (const { path: pattern, methods } of ROUTE_FILES) {
      const dice = walk.diceFor(pattern);
      const { pick } = dice;
      const real = await scene.fill(pattern);
      const owner = await asOwner(scene);
      for (const method of METHODS.filter((method) => !methods.includes(method))) {
        await walk.send(real, { method, headers: dice.below(2) ? owner : {} });
      }
      let changed = false;
      for (const method of methods) {
        for (let turn = 0; turn < 2 * EFFORT; turn++) {
          const who: Record<string, string> = turn % 2 ? owner : {};
          const send = async (path: string, { headers, body }: Sending = {}) => {
            const sending = { method, body, headers: { ...who, ...headers } };
            const { status } = await walk.send(path, sending, `${JSON.stringify(headers)} ${body ?? ""}`);
            changed ||= method !== "GET" && status < 400 && who === owner;
          };
          const cookies = COOKIES.map((name) => `${name}=${headerValue(dice)}`);
          if (real !== pattern) {
            await send(
              await scene.fill(pattern.replace(pick(pattern.match(/\{\w+\}/g)!), () => escaped(dice))),
            );
          }
          await send(`${real}?after=${escaped(dice)}`);
          await send(`${real}?${pick(QUERY_NAMES)}=${escaped(dice)}&${pick(QUERY_NAMES)}=${escaped(dice)}`);
          await send(real, {
            headers: { [pick(HEADERS)]: headerValue(dice), cookie: [who.cookie, ...cookies].join("; ") },
          });
          for (const [type, body] of method === "GET" ? [] : [pick(BODIES), pick(BODIES)]) {
            await send(real, { headers: { "content-type": type }, body });
          }
        }
      }
      if (changed) scene = new Scene(house);
    }
    walk.assertSound(300);
  });

  await t.step("with a hostile value in any field of a good API call", async () => {
    const walk = new Walk(house);
    const owner = await asOwner(new Scene(house));
    for (const call of CALLS.filter(({ body, query }) => body instanceof z.ZodType || query)) {
      const dice = walk.diceFor(call.route);
      let example = await exampleOf(call, new Scene(house));
      const send = async (query: object, body: BodyInit | undefined, note: string, headers = {}) => {
        const { method, path } = example;
        const token = call.role && { authorization: `Bearer ${house.token}` };
        const sending = {
          method,
          body,
          headers: { "content-type": "application/json", ...token, ...headers },
        };
        const address = `${path}?${new URLSearchParams({ ...example.query, ...query })}`;
        const { status, text } = await walk.send(address, sending, note);
        if (status >= 300 || method === "GET") return;
        const { slug } = JSON.parse(text || "{}");
        if (slug) await walk.tour(slug, owner, note);
        example = await exampleOf(call, new Scene(house));
      };
      const declared = call.body instanceof z.ZodObject ? Object.keys(call.body.shape) : [];
      const nested = declared.length > 0 ? pathsIn(example.body).filter(({ length }) => length > 1) : [];
      for (let turn = 0; turn < 2 * EFFORT; turn++) {
        for (const name of Object.keys(call.query?.shape ?? {})) {
          await send({ [name]: dice.pick(TEXTS) }, example.body as BodyInit | undefined, name);
        }
        for (const path of [...declared.map((name) => [name]), ...nested]) {
          const json = turn % 2 ? dice.pick(JSON_VALUES) : JSON.stringify(dice.pick(TEXTS));
          await send({}, withValueAt(example.body!, path, json), `${path.join(".")} = ${json}`);
        }
        const value = headerValue(dice);
        if (call.header) await send({}, JSON.stringify(example.body), value, { [call.header]: value });
      }
    }
    walk.assertSound(40);
  });

  await t.step(
    "with a hostile value in any field of any page's form, or on the page that follows",
    async () => {
      const walk = new Walk(house);
      const seen = new Set<string>();
      const open = async (pattern: string, scene: Scene) => {
        const [path, headers] = [await scene.fill(pattern), await asOwner(scene)];
        const sending = { headers: pattern.startsWith("/admin") ? headers : {} };
        return { ...sending, forms: await formsOf((await walk.send(path, sending)).text, path, scene) };
      };
      const kindOf = ({ method, action, names, fields }: PageForm) =>
        [method, action.replace(/[^/]*\d[^/]*/g, "*"), names, fields.find(([name]) => name === "intent")]
          .join(" ");

      const browsing = new Scene(house);
      for (const pattern of PAGES) {
        for (const found of (await open(pattern, browsing)).forms) {
          const kind = kindOf(found);
          if (seen.has(kind)) continue;
          seen.add(kind);
          const dice = walk.diceFor(kind);
          let page: Awaited<ReturnType<typeof open>> | undefined;
          for (const name of Array(EFFORT).fill(found.names).flat()) {
            page ??= await open(pattern, found.method === "GET" ? browsing : new Scene(house));
            const { headers, forms } = page;
            const form = forms.find((form) => kindOf(form) === kind) ?? found;
            const { path, body, note } = spoil(form, name, dice);
            const { location } = await walk.send(path, { method: form.method, headers, body }, note);
            if (!location?.startsWith("/")) continue;
            await walk.send(location, { headers }, `after ${kind}: ${note}`);
            page = undefined;
          }
        }
      }
      assert.ok(seen.size > 50, `Only ${seen.size} forms were found.`);
      walk.assertSound(150);
    },
  );

  await t.step("and what was accepted leaves every page readable and the books right", async () => {
    const walk = new Walk(house);
    const scene = new Scene(house);
    const headers = await asOwner(scene);
    for (const pattern of PAGES) await walk.send(await scene.fill(pattern), { headers });
    await walk.send("/nowhere");
    walk.assertSound(50);
    await house.assertInvariants();
  });
});
