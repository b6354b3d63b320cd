import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const FOLDER = new URL("../../styles/", import.meta.url);

function read(name: string): string {
  return readFileSync(new URL(name, FOLDER), "utf8");
}

const css = read("site.css").replace(/^@import "(.+)";$/gm, (_, name: string) => read(name));
const version = createHash("sha256").update(css).digest("hex").slice(0, 16);
const path = "/site.css";

/** The files of `styles/` as one. Under `href` it may be cached for good. */
export const STYLESHEET = { css, version, path, href: `${path}?v=${version}` };
