import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Catalogues } from "@/lib/i18n/catalogues.ts";
import { type Added, extract } from "@/tools/words/extract.ts";

export const IMPORTS = `import { msg, rule } from "@/lib/i18n/message.ts";`;

/** A small project in a folder of its own. */
export function project(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), "usher-words-"));
  mkdirSync(join(root, "locales"));
  function write(path: string, text: string) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  for (const [path, text] of Object.entries(files)) write(path, text);
  return {
    write,
    read: (path: string) => readFileSync(join(root, path), "utf8"),
    check: () => extract(root),
    /** As `deno task words` does. */
    update(added?: Added) {
      const { stale, faults } = extract(root, added);
      for (const [path, text] of stale) write(path, text);
      return faults;
    },
    catalogues: () => new Catalogues([join(root, "locales")]),
    [Symbol.dispose]: () => rmSync(root, { recursive: true }),
  };
}

export function poFile(translations: Record<string, string>) {
  return `msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n` + Object.entries(translations)
    .map(([id, text]) => `msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n`).join("\n");
}
