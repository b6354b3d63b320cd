// What the oldest browsers that Usher serves can do, by MDN's compatibility data.
import { createRequire } from "node:module";
import type { CompatData, Identifier } from "@mdn/browser-compat-data";

/** iOS 15, and the others of September 2021. */
const OLDEST_BROWSERS = { safari_ios: 15, chrome_android: 94, firefox: 92 };
export const ESBUILD_TARGET = ["ios15", "chrome94", "firefox92"];

export const DATA: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** Unprefixed, unless `prefix` is given. A feature that the data does not know counts as supported. */
export function isSupported(feature: Identifier | undefined, prefix?: string): boolean {
  return Object.entries(OLDEST_BROWSERS).every(([browser, oldest]) => {
    const statements = feature?.__compat?.support[browser as keyof typeof OLDEST_BROWSERS];
    return !statements ||
      [statements].flat().some((one) =>
        !one.flags && !one.alternative_name && (!one.prefix || one.prefix === prefix) &&
        versionOf(one.version_added) <= oldest && versionOf(one.version_removed) > oldest
      );
  });
}

function versionOf(version: string | boolean | undefined): number {
  return parseFloat(String(version).replace("≤", "")) || Infinity;
}

export interface Member {
  /** A global such as `Array` or `Element`. Empty for the globals themselves. */
  owner: string;
  name: string;
  supported: boolean;
  /** `Response.json` is newer than `response.json`. */
  isStatic: boolean;
}

function membersOf(owners: Identifier, path = ""): Member[] {
  return Object.entries(owners).filter(([name]) => name !== "__compat").flatMap(([owner, feature]) => {
    const own = {
      owner: path,
      isStatic: owner.endsWith("_static"),
      name: owner.replace(/_static$/, ""),
      supported: isSupported(feature as Identifier),
    };
    // A second level names members; what lies below those, and constructors, are not names in a script.
    if (!/^[A-Za-z]\w*$/.test(own.name) || own.name.includes("_") || own.name === path) return [];
    const hasMembers = path === "" || (path === "Intl" && /^[A-Z]/.test(owner));
    return [own, ...hasMembers ? membersOf(feature as Identifier, path ? `${path}.${owner}` : owner) : []];
  });
}

export const LANGUAGE_MEMBERS = membersOf(DATA.javascript.builtins);
export const PLATFORM_MEMBERS = membersOf(DATA.api);
