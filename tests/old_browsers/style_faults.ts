import type { Identifier } from "@mdn/browser-compat-data";
import { type CssNode, type Declaration, generate, parse, walk } from "css-tree";
import { DATA, isSupported } from "./support.ts";

const { properties, selectors, types } = DATA.css;
const atRules = DATA.css["at-rules"];

/** Pages lose nothing that a visitor needs where these are ignored. */
const ORNAMENTS =
  /^(-webkit-|(accent-color|contain|cursor|resize|text-wrap|color-scheme|overscroll-behavior)$)/;

const UNITS: [RegExp, Identifier][] = [
  [/^[dsl]v(h|w|i|b|min|max)$/, types.length.viewport_percentage_units_dynamic],
  [/^cq/, types.length.container_query_length_units],
];

/** What is too new in a stylesheet, and has neither `@supports` around it nor an older declaration before it. */
export function styleFaults(css: string): string[] {
  const faults: string[] = [];
  const report = (node: CssNode, what: string) => faults.push(`line ${node.loc?.start.line}: ${what}`);
  walk(parse(css, { positions: true, parseCustomProperty: true }), function (node: CssNode) {
    if (node.type === "Atrule" && node.name === "supports" && !generate(node.prelude!).startsWith("not")) {
      return walk.skip;
    }
    if (node.type === "Atrule" && !isSupported(atRules[node.name])) report(node, `@${node.name}`);
    if (node.type === "FeatureRange" && !isSupported(atRules.media.range_syntax)) {
      report(node, "a media range");
    }
    if (node.type === "Raw" || (node.type === "Rule" && this.rule)) {
      report(node, "nesting, or what cannot be parsed");
    }
    if (node.type === "PseudoClassSelector" || node.type === "PseudoElementSelector") {
      if (!node.name.startsWith("-") && !isSupported(selectors[node.name])) report(node, `:${node.name}`);
    }
    if (node.type === "AtrulePrelude" && this.atrule?.name === "supports") return walk.skip;
    if (node.type !== "Block") return;
    const declarations: Declaration[] = node.children.toArray().filter((one: CssNode) =>
      one.type === "Declaration"
    );
    declarations.forEach((one, index) => {
      for (const what of declarationFaults(one, declarations.slice(0, index))) report(one, what);
    });
  });
  return faults;
}

function declarationFaults({ property, value }: Declaration, earlier: Declaration[]): string[] {
  if (ORNAMENTS.test(property)) return [];
  const has = (name: string) => earlier.some((one) => one.property === name);
  const feature = properties[property];
  const prefix = has(`-webkit-${property}`) ? "-webkit-" : undefined;
  if (!isSupported(feature, prefix)) return [property];
  const faults: string[] = [];
  walk(value, (node: CssNode) => {
    if (node.type === "Function" && !isSupported(types[node.name] ?? types.color[node.name])) {
      faults.push(`${node.name}()`);
    }
    if (node.type === "Identifier" && !isSupported(feature?.[node.name], prefix)) {
      faults.push(`${property}: ${node.name}`);
    }
    if (node.type === "Dimension") {
      const unit = UNITS.find(([pattern]) => pattern.test(node.unit))?.[1] ?? types.length[node.unit];
      if (!isSupported(unit)) faults.push(node.unit);
    }
  });
  // With var(), and in a custom property, a browser accepts any value at first, and so forgets the older one.
  const fallsBack = has(property) && !property.startsWith("--") && !generate(value).includes("var(");
  return fallsBack ? [] : faults;
}
