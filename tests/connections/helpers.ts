import type { House } from "../support/house.ts";

export const SECRET_KEY = "a key of thirty-two characters or more";

/** Posts one of the page's forms as this person, who gives their password unless `fields` has another. */
export function formsOf(
  house: House,
  person: { cookie: string; password: string },
  path = "/admin/connections",
) {
  return (intent: string, fields: Record<string, string> = {}) =>
    house.post(path, { intent, current: person.password, ...fields }, { headers: { cookie: person.cookie } });
}
