import type { Scene } from "../api/scene.ts";

export interface PageForm {
  method: string;
  action: string;
  multipart: boolean;
  /** What a person would send, with the pressed button last. */
  fields: [name: string, value: string][];
  /** Those too that a person might leave out. */
  names: string[];
}

const decode = (html: string) =>
  html.replaceAll("&lt;", "<").replaceAll("&quot;", '"').replaceAll("&amp;", "&");

function attributesOf(tag: string): Record<string, string | undefined> {
  return Object.fromEntries(
    [...tag.matchAll(/([\w-]+)(?:="([^"]*)")?/g)].map((
      [, name, value],
    ) => [name.toLowerCase(), decode(value ?? "")]),
  );
}

/** Something that an empty field would take, so that a hostile value beside it gets as far as it can. */
async function plausible(input: Record<string, string | undefined>, scene: Scene) {
  const { name = "", type = "", inputmode = "" } = input;
  if (type === "password") return (await scene.owner()).password;
  if (type === "url") return `${scene.house.url}/healthz`;
  if (name === "pasted") return "section,row,seat\nStalls,A,1";
  if (!("required" in input) && inputmode !== "decimal") return "";
  const day = `${new Date().getFullYear() + 1}-06-01`;
  const byType: Record<string, string> = {
    ...{ email: scene.email, date: day, time: "19:00", "datetime-local": `${day}T19:00` },
    ...{ number: "1", numeric: "1", decimal: "10" },
  };
  return byType[type] ?? byType[inputmode] ?? `ada-${scene.number}`;
}

/** Each way to submit each form of a page: one for every button. */
export async function formsOf(html: string, path: string, scene: Scene): Promise<PageForm[]> {
  const found: PageForm[] = [];
  for (const [, tag, inner] of html.matchAll(/<form\b([^>]*)>(.*?)<\/form>/gs)) {
    const form = attributesOf(tag);
    const fields: PageForm["fields"] = [];
    const names = new Set<string>();
    const controls = /<input\b([^>]*)>|<(select|textarea)\b([^>]*)>(.*?)<\/\2>/gs;
    for (const [, inputTag, kind, otherTag, content] of inner.matchAll(controls)) {
      const input = attributesOf(inputTag ?? otherTag);
      const { name, type } = input;
      if (!name) continue;
      const isFirst = !names.has(name);
      names.add(name);
      if (type === "checkbox" || type === "radio") {
        if ("checked" in input || (isFirst && "value" in input)) fields.push([name, input.value ?? "on"]);
      } else if (kind === "select") {
        const options = [...content.matchAll(/<option\b([^>]*)>([^<]*)/g)]
          .map(([, tag, text]) => ({ value: decode(text), ...attributesOf(tag) }));
        fields.push([name, (options.find((option) => "selected" in option) ?? options[0])?.value ?? ""]);
      } else if (type !== "file") {
        fields.push([name, input.value || decode(content ?? "") || await plausible(input, scene)]);
      }
    }
    const buttons = [...inner.matchAll(/<button\b([^>]*)>/g)].map(([, tag]) => attributesOf(tag))
      .filter(({ type }) => type !== "button");
    for (const { name, value = "", formaction, formmethod } of buttons.length > 0 ? buttons : [{}]) {
      const { pathname, search } = new URL(formaction ?? form.action ?? path, scene.house.url + path);
      found.push({
        method: (formmethod ?? form.method ?? "get").toUpperCase(),
        action: pathname + search,
        multipart: form.enctype === "multipart/form-data",
        fields: name ? [...fields, [name, value]] : fields,
        names: name ? [...names, name] : [...names],
      });
    }
  }
  return found;
}
