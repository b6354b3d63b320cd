import type { BrowserContext } from "playwright-core";
import { LANGUAGE_MEMBERS, PLATFORM_MEMBERS } from "./support.ts";

/** Takes from the context's pages what the oldest browsers lack, as far as a script and a stylesheet can. */
export async function age(context: BrowserContext) {
  const missing = [...LANGUAGE_MEMBERS, ...PLATFORM_MEMBERS].filter(({ supported }) => !supported);
  await context.addInitScript((missing) => {
    type Owner = Record<string, unknown> | undefined;
    const owned = missing.map(({ owner, ...member }) => {
      const path = owner === "Window" ? [] : owner.split(".").filter(Boolean);
      return { ...member, owner: path.reduce((from, step) => from?.[step] as Owner, globalThis as Owner) };
    });
    for (const { owner, name, isStatic } of owned) {
      for (const holder of [owner, !isStatic && owner?.prototype]) {
        if (holder) Reflect.deleteProperty(holder, name);
      }
    }
    CSS.supports = () => false;
  }, missing);
  await context.route("**/site.css*", async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(
      /color-mix|:has|:focus-visible|(?<=\d)[ds]vh/g,
      "$&-unknown",
    );
    await route.fulfill({ response, body });
  });
}
