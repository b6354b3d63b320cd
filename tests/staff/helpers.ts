import assert from "node:assert/strict";
import type { CallOptions } from "../support/client.ts";
import type { House } from "../support/house.ts";

type Answer = Awaited<ReturnType<House["request"]>>;

export const NEW_PASSWORD = "three tenors in a taxi";

/** The session that an answer hands out, ready for `as`. */
export function sessionOf(answer: Answer) {
  assert.equal(answer.status, 303, answer.text.slice(0, 2000));
  return { cookie: answer.headers.getSetCookie()[0].split(";")[0] };
}

export function as({ cookie }: { cookie: string }): CallOptions {
  return { headers: { cookie } };
}

export async function isSignedIn(house: House, person: { cookie: string }) {
  return (await house.request("/admin/account", as(person))).status === 200;
}

export function tryPassword(house: House, email: string, password: string, from?: string) {
  return house.post("/login", { email, password }, { from });
}

/** The path of the one-time link in a page, a mail or a command's output. */
export function linkIn(text: string) {
  const path = /\/password\/[\w-]{43}/.exec(text)?.[0];
  assert.ok(path, `There is no link in: ${text.slice(-1500)}`);
  return path;
}

export function statusesOf(answers: Answer[]) {
  return answers.map((answer) => answer.status).sort();
}
