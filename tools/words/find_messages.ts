import type { CallExpression, Node } from "oxc-parser";
import { parseMessage } from "@/lib/i18n/syntax.ts";
import { nameOf, type SourceFile } from "./source_file.ts";
import { literalText, outcomes, walk } from "./syntax_tree.ts";

const MESSAGE_MODULE = "lib/i18n/message.ts";

export interface Use {
  id: string;
  file: SourceFile;
  /** The top-level statement that it is in. */
  statement: Node;
  staffOnly: boolean;
}

/** The messages of a file's calls to `t`, `msg` and `rule`. What is wrong with them goes to the file's faults. */
export function findMessages(file: SourceFile): Use[] {
  const uses: Use[] = [];
  walk(file.program, (call, around) => {
    if (call.type !== "CallExpression" || call.arguments.length === 0) return;
    const kind = kindOf(call, file);
    if (!kind) return;
    const [first, values] = call.arguments;
    for (const argument of outcomes(first)) {
      const id = literalText(argument);
      if (id) {
        uses.push({ id, file, statement: around[1], staffOnly: file.isStaffOnly(call, around) });
        for (const fault of faultsOf(id, values)) file.fault(call, `${fault}: ${JSON.stringify(id)}`);
      } else if (kind === "make" || values || /^(TemplateLiteral|BinaryExpression)$/.test(argument.type)) {
        file.fault(call, "a message's id must be a string literal; pass what varies as values");
      }
    }
  });
  return uses;
}

/** `t` also takes a message that was made elsewhere. */
function kindOf({ callee }: CallExpression, file: SourceFile): "make" | "translate" | null {
  const name = nameOf(callee.type === "MemberExpression" && !callee.computed ? callee.property : callee);
  if (name === "t") return "translate";
  const isMaker = (name: string): boolean => name === "msg" || name === "rule";
  if (callee.type !== "Identifier") return null;
  const binding = file.bindings.get(name);
  return binding?.path === MESSAGE_MODULE && isMaker(binding.name) ? "make" : null;
}

function faultsOf(id: string, values: Node | undefined): string[] {
  let placeholders: string[];
  try {
    ({ placeholders } = parseMessage(id));
  } catch (error) {
    return [`not a valid message (${(error as Error).message.split("\n")[0]})`];
  }
  const given = values ? keysOf(values) : [];
  return given
    ? placeholders.filter((name) => !given.includes(name)).map((name) => `no value for {${name}}`)
    : [];
}

/** Null unless the source shows them all. */
function keysOf(values: Node): string[] | null {
  if (values.type !== "ObjectExpression") return null;
  const keys = values.properties.map((each) =>
    each.type === "Property" && !each.computed && nameOf(each.key)
  );
  return keys.every((key) => key !== false) ? keys : null;
}
