import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { type Node, parseSync, type Program } from "oxc-parser";

const SOURCE_FOLDERS = ["browser", "cli", "components", "islands", "lib", "routes", "web"];

/** A comment that starts so says that buyers never meet what comes next, though their code holds it. */
const STAFF_ONLY = /^\W*Staff only\b/;

/** An imported or re-exported value. `name` is "*" for a whole module. */
export interface Binding {
  path: string;
  name: string;
}

export class SourceFile {
  readonly program: Program;
  /** By the name that it has here. Only the project's own values: no types, no packages. */
  readonly bindings = new Map<string, Binding>();
  /** The files that are loaded with this one. */
  readonly loads: string[] = [];
  readonly faults: string[] = [];
  /** Where the code after each such comment starts. */
  readonly #staffOnly: number[];

  /** `path` is from the root of the project. */
  constructor(readonly path: string, private readonly text: string) {
    const { program, errors, comments } = parseSync(path, text, { preserveParens: false });
    this.program = program;
    this.#staffOnly = comments.filter(({ value }) => STAFF_ONLY.test(value))
      .map(({ end }) => end + text.slice(end).search(/[^\s}]/));
    for (const { message } of errors) this.faults.push(`${path}: ${message}`);
    for (const node of program.body) {
      if (node.type === "ImportDeclaration" && node.importKind !== "type") {
        const from = this.#load(node.source.value);
        for (const each of from ? node.specifiers : []) {
          if (each.type === "ImportSpecifier" && each.importKind === "type") continue;
          const name = each.type === "ImportSpecifier"
            ? nameOf(each.imported)
            : each.type === "ImportDefaultSpecifier"
            ? "default"
            : "*";
          this.bindings.set(each.local.name, { path: from!, name });
        }
      } else if (node.type === "ExportNamedDeclaration" && node.source && node.exportKind !== "type") {
        const from = this.#load(node.source.value);
        for (const { exported, local } of from ? node.specifiers : []) {
          this.bindings.set(nameOf(exported), { path: from!, name: nameOf(local) });
        }
      }
    }
  }

  /** Null for a package. */
  resolve(specifier: string): string | null {
    if (specifier.startsWith("@/")) return specifier.slice(2);
    return specifier.startsWith(".") ? posix.join(posix.dirname(this.path), specifier) : null;
  }

  isStaffOnly(node: Node, around: Node[]): boolean {
    return this.#staffOnly.some((start) =>
      [...around, node].some((each) => each.start === start && each.type !== "Program")
    );
  }

  fault(node: Node, what: string): void {
    this.faults.push(`${this.path}:${this.text.slice(0, node.start).split("\n").length}: ${what}`);
  }

  #load(specifier: string): string | null {
    const path = this.resolve(specifier);
    if (path) this.loads.push(path);
    return path;
  }
}

/** Of an identifier, or of the string that stands for one. */
export function nameOf(node: Node): string {
  return "name" in node ? String(node.name) : "value" in node ? String(node.value) : "";
}

export function readSourceFiles(root: string): SourceFile[] {
  return SOURCE_FOLDERS.filter((folder) => statSync(join(root, folder), { throwIfNoEntry: false }))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
        .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
    )
    .filter((path) => /\.tsx?$/.test(path)).sort()
    .map((path) => new SourceFile(path, readFileSync(join(root, path), "utf8")));
}
