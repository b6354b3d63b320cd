import { type Node, visitorKeys } from "oxc-parser";

/** Calls `visit` for a node and everything in it, with the nodes around it, outermost first. */
export function walk(node: Node, visit: (node: Node, around: Node[]) => void, around: Node[] = []): void {
  visit(node, around);
  around.push(node);
  for (const key of visitorKeys[node.type] ?? []) {
    const children = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    for (const child of Array.isArray(children) ? children : [children]) {
      if (child) walk(child, visit, around);
    }
  }
  around.pop();
}

/** A string, or strings joined with +. Null for anything else. */
export function literalText(node: Node): string | null {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : null;
  if (node.type === "TemplateLiteral") return node.expressions.length ? null : node.quasis[0].value.cooked;
  if (node.type !== "BinaryExpression" || node.operator !== "+") return null;
  const [left, right] = [literalText(node.left), literalText(node.right)];
  return left === null || right === null ? null : left + right;
}

/** The expressions that `a ? b : c`, `a && b` or `a ?? b` may come to. */
export function outcomes(node: Node): Node[] {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(outcomes);
  if (node.type !== "LogicalExpression") return [node];
  return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(outcomes);
}
