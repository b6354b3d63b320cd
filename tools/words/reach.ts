import type { Node } from "oxc-parser";
import { nameOf, type SourceFile } from "./source_file.ts";
import { literalText, walk } from "./syntax_tree.ts";

/**
 * The top-level statements that some files can run. It follows names and not just files, so whatever takes one
 * function from a file does not get the messages of the others.
 */
export function reachOf(roots: string[], sources: SourceFile[], { withoutStaff = false } = {}): Set<Node> {
  const files = new Map(sources.map((file) => [file.path, file]));
  const reached = new Set<Node>();
  const followed = new Set<string>();

  /** "*" is all of a file, and "" what runs merely because it is loaded. */
  function follow(path: string, name: string): void {
    const file = files.get(path);
    if (!file || followed.has(`${path} ${name}`)) return;
    followed.add(`${path} ${name}`);
    if (name === "") file.loads.forEach((loaded) => follow(loaded, ""));
    else follow(path, "");
    const bindings = name === "*" ? [...file.bindings.values()] : [file.bindings.get(name)];
    for (const binding of bindings) if (binding) follow(binding.path, binding.name);
    for (const statement of file.program.body) {
      const names = declaredBy(statement);
      if (reached.has(statement) || !(name === "*" ? names.length > 0 : names.includes(name))) continue;
      reached.add(statement);
      walk(statement, (node, around) => {
        if (withoutStaff && file.isStaffOnly(node, around)) return;
        if (node.type === "ImportExpression") follow(file.resolve(literalText(node.source) ?? "") ?? "", "*");
        else if (node.type === "ExportAllDeclaration") follow(file.resolve(node.source.value) ?? "", "*");
        else if (isReference(node, around.at(-1))) follow(path, nameOf(node));
      });
    }
  }

  for (const root of roots) follow(root, "*");
  return reached;
}

function declaredBy(node: Node): string[] {
  switch (node.type) {
    case "ImportDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return [];
    case "ExportNamedDeclaration":
      return node.declaration
        ? declaredBy(node.declaration)
        : node.specifiers.map((each) => nameOf(each.exported));
    case "ExportDefaultDeclaration":
      return ["default", ...declaredBy(node.declaration).filter(Boolean)];
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return [node.id?.name ?? ""];
    case "VariableDeclaration":
      return node.declarations.map(({ id }) => nameOf(id));
    default:
      return [""];
  }
}

/** As opposed to the name of a property. */
function isReference(node: Node, parent: Node | undefined): boolean {
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return false;
  if (parent?.type === "TSTypeQuery" || parent?.type === "TSQualifiedName") return false;
  if (parent?.type === "MemberExpression") return parent.computed || parent.object === node;
  if (parent?.type === "Property") return parent.computed || parent.value === node;
  return parent?.type !== "JSXAttribute";
}
