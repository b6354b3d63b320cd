import type { Node } from "oxc-parser";
import { nameOf, type SourceFile } from "./source_file.ts";
import { literalText, outcomes, walk } from "./syntax_tree.ts";

const TEXT_ATTRIBUTE =
  /^(aria-(label|(role)?description|valuetext)|title|placeholder|alt|hint|lead|label|\w+Label)$/;
const UNTRANSLATED_ELEMENTS = ["code", "kbd", "samp", "pre", "style", "script"];
/** Letters that stand by themselves, unlike those of an address, a code or an entity. */
const WORD = /(?:^|[\s("“‘])\p{L}[\p{L}'’-]*\p{L}[.,:;!?…)"”’]*(?:\s|$)/u;

/** Adds a fault for the words in a file's markup that no message holds. */
export function findBareText(file: SourceFile): void {
  walk(file.program, (node, around) => {
    const words = textsOf(node, around.at(-1)).find((text) => WORD.test(text));
    if (!words || around.some(isUntranslated)) return;
    file.fault(node, `text outside a message: ${JSON.stringify(words.trim().replace(/\s+/g, " "))}`);
  });
}

function textsOf(node: Node, parent: Node | undefined): string[] {
  if (node.type === "JSXText") return [node.value];
  if (node.type === "JSXExpressionContainer" && parent?.type !== "JSXAttribute") return stringsOf(node);
  const isText = node.type === "JSXAttribute" && TEXT_ATTRIBUTE.test(nameOf(node.name));
  return isText && node.value ? stringsOf(node.value) : [];
}

function stringsOf(expression: Node): string[] {
  if (expression.type === "JSXExpressionContainer") return stringsOf(expression.expression);
  return outcomes(expression).flatMap((node) => {
    if (node.type === "TemplateLiteral") {
      // A digit for each value, so that `${width}px` is no word.
      return [node.quasis.map(({ value }) => value.cooked).join("0"), ...node.expressions.flatMap(stringsOf)];
    }
    const isSum = node.type === "BinaryExpression" && node.operator === "+";
    return isSum ? [node.left, node.right].flatMap(stringsOf) : literalText(node) ?? [];
  });
}

function isUntranslated(node: Node): boolean {
  if (node.type !== "JSXElement") return false;
  const { name, attributes } = node.openingElement;
  return UNTRANSLATED_ELEMENTS.includes(nameOf(name)) ||
    attributes.some((each) => each.type === "JSXAttribute" && nameOf(each.name) === "translate");
}
