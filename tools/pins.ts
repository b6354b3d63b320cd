// deno run -A tools/pins.ts: writes deno.lock's versions into package.json, so that npm installs what was tested.
// npm reads no lock file, and no shrinkwrap, from a tarball on disk. It does reuse a version that Usher itself asks for.
import { fileURLToPath } from "node:url";

type Versions = Record<string, string>;

interface Pins {
  dependencies: Versions;
  /** The packages' own packages. Deno ignores this list, so it never holds back an update. */
  optionalDependencies: Versions;
}

interface Lock {
  specifiers: Versions;
  npm: Record<string, Partial<Record<"dependencies" | "optionalDependencies" | "os" | "cpu", string[]>>>;
}

const MANIFEST = fileURLToPath(new URL("../package.json", import.meta.url));
const LOCK = fileURLToPath(new URL("../deno.lock", import.meta.url));

/** An id is `name@version`, and may go on with `_` and its peers. */
function parse(id: string): [name: string, version: string] {
  const [, name, version] = /^(@?[^@]+)@?([^_]*)/.exec(id)!;
  return [name, version];
}

/** What Usher needs in order to run, less the builds for one system, which their wrappers pin. */
function lockedPackages({ specifiers, npm }: Lock, names: string[]): { direct: string[]; all: string[] } {
  const direct = names.map((name) => {
    const [, version] = Object.entries(specifiers).find(([asked]) => asked.startsWith(`npm:${name}@`))!;
    return `${name}@${version}`;
  });
  const all = new Set(direct);
  for (const id of all) {
    for (const wanted of [...npm[id].dependencies ?? [], ...npm[id].optionalDependencies ?? []]) {
      const found = wanted in npm ? wanted : Object.keys(npm).find((other) => parse(other)[0] === wanted)!;
      if (!npm[found].os && !npm[found].cpu) all.add(found);
    }
  }
  return { direct, all: [...all] };
}

/** Of two versions of one package, only that nearer to Usher can be pinned. */
export function pinsFor(names: string[]): Pins {
  const { direct, all } = lockedPackages(JSON.parse(Deno.readTextFileSync(LOCK)), names);
  const nearest = new Map(all.map(parse).reverse());
  const indirect = [...nearest].filter(([name]) => !names.includes(name)).sort(([a], [b]) => a < b ? -1 : 1);
  return {
    dependencies: Object.fromEntries(direct.map(parse)),
    optionalDependencies: Object.fromEntries(indirect),
  };
}

if (import.meta.main) {
  const manifest = JSON.parse(Deno.readTextFileSync(MANIFEST));
  const pinned = { ...manifest, ...pinsFor(Object.keys(manifest.dependencies)) };
  Deno.writeTextFileSync(MANIFEST, `${JSON.stringify(pinned, null, 2)}\n`);
}
