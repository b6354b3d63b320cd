import { Parser } from "htmlparser2";
import type { House } from "../support/house.ts";

const TEXT_ATTRIBUTE = /^(aria-(label|(role)?description|valuetext)|title|placeholder|alt|label)$/;
const TEXT_META = /description|title|alt/;
/** What is in these is typed into a machine, or comes from one. */
const UNTRANSLATED = ["code", "kbd", "samp", "pre", "script", "style", "textarea"];

/** Addresses, time zones, and anything with a digit or an underscore in it: ids, references and seats. */
const NOT_WORDS =
  /[\w.+-]+@[\w.-]+|(?:\b\w+:\/\/|(?<!\S)\/)\S+|\b[A-Z]\w+(?:\/[A-Z][\w-]+)+|[\w.-]*[\d_][\w-]*/g;
/** The pseudo-language has no plain letters. A lone capital names a row. */
const PLAIN_WORD = /[A-Za-z]{2,}|[a-z]/;

/** Every text of some HTML that a person may see or hear, hidden for the moment or not. */
export function textsOf(html: string): string[] {
  const texts: string[] = [];
  const skipping: boolean[] = [];
  let run = "";
  function endRun() {
    if (!skipping.at(-1)) texts.push(run);
    run = "";
  }
  new Parser({
    onopentag(name, attributes) {
      endRun();
      const isSkipped = skipping.at(-1) || attributes.translate === "no";
      skipping.push(isSkipped || UNTRANSLATED.includes(name));
      for (const [key, value] of isSkipped ? [] : Object.entries(attributes)) {
        const isMeta = key === "content" && TEXT_META.test(attributes.name ?? attributes.property ?? "");
        const isButton = key === "value" && name === "input" && /submit|button/.test(attributes.type);
        if (isMeta || isButton || TEXT_ATTRIBUTE.test(key)) texts.push(value);
      }
    },
    ontext: (text) => void (run += text),
    onclosetag() {
      endRun();
      skipping.pop();
    },
    onend: endRun,
  }).end(html);
  return texts.map(oneLine).filter(Boolean);
}

/** What people typed into a house, which no language changes. */
export async function usersData(house: House): Promise<string[]> {
  const rows = await house.sql`
    select unnest(array[title, artist, genre, description, slug, currency, offline_instructions, access_info]) as text from events
    union select jsonb_path_query(prices, 'strict $.**.name', silent => true) #>> '{}' from events
    union select unnest(array[title, description]) from seasons
    union select unnest(array[name, address]) from venues
    union select unnest(array[name, reference]) from orders
    union select holder_name from tickets
    union select name from staff
    union select unnest(array[name, terms, details]) from brand`;
  const plans = await house.sql`select data::text as plan from plans`;
  const names = plans.flatMap(({ plan }) => [...plan.matchAll(/"(?:section|name|category|row)": ?"(.*?)"/g)]);
  return [...rows.map(({ text }) => text), ...names.map(([, name]) => name), "Usher"].filter(Boolean);
}

/** The texts that still have a plain word when the users' data is taken out. Data counts only as whole phrases. */
export function englishLeft(texts: Iterable<string>, data: string[]): string[] {
  const phrases = [...new Set(data.flatMap((text) => text.split("\n")).map(wordsOnly))]
    .filter((phrase) => PLAIN_WORD.test(phrase)).sort((a, b) => b.length - a.length);
  const isData = new RegExp(`(?<![A-Za-z])(?:${phrases.map(RegExp.escape).join("|")})(?![A-Za-z])`, "g");
  const long = phrases.filter((phrase) => phrase.length > 60);
  return [...new Set([...texts].map(oneLine))].filter((text) => {
    const words = wordsOnly(text);
    // A page's description cuts a long text short.
    const cut = long.map((phrase) => words.indexOf(phrase.slice(0, 30))).find((at) => at >= 0);
    return PLAIN_WORD.test(words.slice(0, cut).replace(isData, " "));
  });
}

function wordsOnly(text: string) {
  return oneLine(text.replace(NOT_WORDS, " "));
}

function oneLine(text: string) {
  return text.replace(/\s+/g, " ").trim();
}
