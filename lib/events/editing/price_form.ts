import type { Price } from "@/lib/events/event_schema.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { amountSchema, issueMessage, nameSchema } from "@/lib/platform/input.ts";
import { amountToText, currencyExponent, parseAmount } from "@/lib/platform/money.ts";

/** Prices as staff type them. */
export interface TypedPrices {
  /** By category; "*" is the general price. An empty text gives none. */
  standard: Map<string, string>;
  concessions: TypedConcession[];
}

export interface TypedConcession {
  name: string;
  /** Empty for every category. "*" is only for those at the general price, as in the API. */
  category: string;
  amount: string;
}

export function typedPricesOf(prices: Price[], currency: string): TypedPrices {
  const standard = new Map(
    prices.filter((price) => !price.name).map((
      price,
    ) => [price.category, amountToText(price.amount, currency)]),
  );
  let concessions = prices.flatMap(({ name, category, amount }) =>
    name ? [{ name, category, amount: amountToText(amount, currency) }] : []
  );
  for (const general of concessions.filter(({ category }) => category === "*")) {
    const namesakes = concessions.filter(({ name, category }) =>
      name === general.name && standard.has(category)
    );
    const covered = new Set(["*", ...namesakes.map(({ category }) => category)]);
    if (![...standard.keys()].every((category) => covered.has(category))) continue;
    general.category = "";
    concessions = concessions.filter((other) =>
      other === general || !namesakes.includes(other) || other.amount !== general.amount
    );
  }
  return { standard, concessions };
}

/** Adds a message to `errors` for each mistake, under `price:<category>` or `concession:<index>:<part>`. */
export function readPrices(typed: TypedPrices, currency: string, errors: Record<string, Message>): Price[] {
  const standard = [...typed.standard].filter(([, text]) => text.trim())
    .map(([category, text]) => ({
      category,
      amount: readAmount(text, currency, `price:${category}`, errors),
    }));
  const concessions = typed.concessions.map(({ name, category, amount }, index) => {
    const parsed = nameSchema.safeParse(name);
    if (parsed.error) errors[`concession:${index}:name`] = issueMessage(parsed.error.issues[0]);
    return {
      name: parsed.data,
      category,
      amount: readAmount(amount, currency, `concession:${index}:amount`, errors),
    };
  });
  // A "*" concession does not reach a category with a price of its own, so each of those gets a copy.
  const categories = [...new Set(["*", ...standard.map((price) => price.category)])];
  const spread = concessions.flatMap((concession) =>
    concession.category ? [concession] : categories
      .filter((category) =>
        !concessions.some((own) => own.name === concession.name && own.category === category)
      )
      .map((category) => ({ ...concession, category }))
  );
  return [...standard, ...spread];
}

export function readAmount(
  text: string,
  currency: string,
  field: string,
  errors: Record<string, Message>,
): number {
  // A price typed with cents in a currency that has none is still clear, unless it could be thousands.
  const amount = parseAmount(text.trim().replace(/^(\d+)[.,]00?$/, "$1"), currency);
  if (amount === null) {
    const example = amountToText(25 * 10 ** currencyExponent(currency), currency);
    errors[field] = msg("Give an amount such as {example}, with no currency sign or thousands separator.", {
      example,
    });
  } else if (!amountSchema.safeParse(amount).success) errors[field] = msg("That amount is too large.");
  return amount ?? 0;
}
