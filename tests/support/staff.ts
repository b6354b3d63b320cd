import type { BrowserContext } from "playwright-core";
import { hashPassword } from "@/lib/staff/passwords.ts";
import { openSession } from "@/lib/staff/sessions.ts";
import type { Role } from "@/lib/staff/staff.ts";
import type { House } from "./house.ts";

const password = "a long night at the opera";
let hashing: Promise<string> | undefined;
let people = 0;

/** A new staff member with a session. Send `cookie` as the cookie header. `email` is their name in the audit log. */
export async function signIn(house: House, role: Role = "owner", eventIds: number[] | null = null) {
  const email = `${role}-${++people}@example.org`;
  const passwordHash = await (hashing ??= hashPassword(password));
  return await house.services.db.transaction({}, async (tx) => {
    const [{ id }] = await tx<{ id: number }[]>`
      insert into staff (email, name, role, event_ids, password_hash)
      values (${email}, ${`Tester ${people}`}, ${role}, ${eventIds}::int[], ${passwordHash}) returning id`;
    const { secret } = await openSession(tx, id, { client: "127.0.0.1", userAgent: "" }, false);
    const prefix = house.services.config.BASE_URL.startsWith("https:") ? "__Host-" : "";
    return { id, cookie: `${prefix}usher_session=${secret}`, email, password };
  });
}

export async function signInBrowser(context: BrowserContext, house: House, role: Role = "owner") {
  const person = await signIn(house, role);
  const [name, value] = person.cookie.split("=");
  await context.addCookies([{ name, value, url: house.url }]);
  return person;
}
