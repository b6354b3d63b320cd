import { parseSync, Visitor } from "oxc-parser";
import { DATA, isSupported, LANGUAGE_MEMBERS, PLATFORM_MEMBERS } from "./support.ts";

const MEMBERS = [...LANGUAGE_MEMBERS, ...PLATFORM_MEMBERS];
const GLOBAL_OBJECTS = ["globalThis", "window", "self"];
const INSTANCES: Record<string, string> = {
  navigator: "Navigator",
  document: "Document",
  crypto: "Crypto",
  performance: "Performance",
};

const TOO_NEW = new Set(
  MEMBERS.filter((one) => !one.supported).map(({ owner, name }) =>
    owner && owner !== "Window" ? `${owner}.${name}` : name
  ),
);

/** A script does not say whose method it calls, so only the names that nothing old has can be judged. */
const NEW_METHODS = new Set([
  ...newNames(
    LANGUAGE_MEMBERS.filter(({ owner }) =>
      /^(Array|TypedArray|String|Set|Map|Promise|Iterator|RegExp)$/.test(owner)
    ),
    LANGUAGE_MEMBERS,
  ),
  ...newNames(
    PLATFORM_MEMBERS.filter(({ owner }) =>
      /^(HTML\w*Element|Element|Node|Document|Response|Blob|AbortSignal)$/.test(owner)
    ),
    MEMBERS,
  ),
]);

function newNames(members: typeof MEMBERS, others: typeof MEMBERS): string[] {
  const old = new Set(others.filter((one) => one.supported).map((one) => one.name));
  return members.map((one) => one.name).filter((name) => !old.has(name));
}

const HARMLESS = [
  // Methods of the translator, the camera and the signature check, which new elements happen to have too.
  ".show()",
  ".isValid()",
  // Signals use it only as a key, and never read that.
  "Symbol.dispose",
];

const PATTERNS = [
  { name: "lookbehind", use: /\(\?<[=!]/, feature: DATA.javascript.regular_expressions.lookbehind_assertion },
  {
    name: "regular expression modifier",
    use: /\(\?[ims-]+:/,
    feature: DATA.javascript.regular_expressions.modifier,
  },
  {
    name: "a new timeZoneName",
    use: /^(short|long)(Offset|Generic)$/,
    feature: DATA.javascript.builtins.Intl.DateTimeFormat.DateTimeFormat.options_parameter
      .options_timeZoneName_parameter.extended_values,
  },
  { name: "selector :has", use: /:has\(/, feature: DATA.css.selectors.has },
  { name: "selector :focus-visible", use: /:focus-visible/, feature: DATA.css.selectors["focus-visible"] },
].filter(({ feature }) => !isSupported(feature));

/** What a bundle uses that the oldest browsers lack. Code that asks first, by `typeof`, `?.` or `CSS.supports`, is let be. */
export function scriptFaults(source: string): string[] {
  const [used, asked, declared] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const inText = (text: string) =>
    PATTERNS.forEach(({ name, use }) =>
      use.test(text) && (text.startsWith("selector(") ? asked : used).add(name)
    );
  const global = (name: string) => TOO_NEW.has(name) && used.add(name);
  const textOf = ({ start, end }: { start: number; end: number }) => source.slice(start, end);
  new Visitor({
    Literal: (node) => inText("regex" in node ? node.regex.pattern : String(node.value)),
    TemplateElement: (node) => inText(node.value.raw),
    UnaryExpression: (node) => void (node.operator === "typeof" && asked.add(textOf(node.argument))),
    VariableDeclarator: ({ id }) => void declared.add(textOf(id)),
    FunctionDeclaration: ({ id }) => void (id && declared.add(id.name)),
    ImportSpecifier: ({ local }) => void declared.add(local.name),
    MemberExpression({ object, property, computed }) {
      if (computed || object.type !== "Identifier") return;
      const [owner, name] = [object.name, textOf(property)];
      if (/^[A-Z]/.test(owner)) global(owner);
      global(GLOBAL_OBJECTS.includes(owner) ? name : `${INSTANCES[owner] ?? owner}.${name}`);
    },
    NewExpression({ callee, arguments: [, flags] }) {
      global(textOf(callee));
      // esbuild turns a literal that the target cannot parse into this, which fails later instead.
      if (textOf(callee) === "RegExp" && flags && /^"\w*v\w*"$/.test(textOf(flags))) used.add("the flag v");
    },
    CallExpression({ callee, optional }) {
      if (optional) asked.add(textOf(callee));
      if (callee.type === "Identifier") global(callee.name);
      if (optional || callee.type !== "MemberExpression" || callee.computed) return;
      const method = textOf(callee.property);
      if (NEW_METHODS.has(method) && !asked.has(textOf(callee))) used.add(`.${method}()`);
      const isOnIterator = /(?<!\bObject)\.(keys|values|entries|matchAll)\([^()]*\)$/.test(
        textOf(callee.object),
      );
      if (isOnIterator && TOO_NEW.has(`Iterator.${method}`)) used.add(`Iterator.${method}`);
    },
  }).visit(parseSync("bundle.js", source).program);
  const known = new Set(
    [...HARMLESS, ...declared, ...asked].map((name) =>
      name.replace(/^(globalThis|window|self)\./, "").replace(/^\w+/, (owner) => INSTANCES[owner] ?? owner)
    ),
  );
  return [...used].filter((name) => !known.has(name) && !known.has(name.split(".")[0]));
}
