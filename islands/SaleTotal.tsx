import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { timeLimit } from "@/browser/time_limit.ts";

type Line = [label: string, amount: string];

/** The server's answer to a sale form, already in the clerk's language. */
export interface SaleFigures {
  total: number;
  /** What gift cards leave of it, if any pay. */
  due?: number;
  lines: Line[];
  /** The total first, and then what follows from it, such as the change. */
  sums: Line[];
  /** Why the total is not for everything that was typed. */
  problem?: string;
  /** For the page's elements with that `data-figure`. */
  texts: Record<string, string>;
}

interface SaleTotalProps {
  figures: SaleFigures;
  updateLabel: string;
  failedText: string;
}

const GATHER_MS = 150;
const TIMEOUT_MS = 10_000;

/** Asks the server for the total as its form changes. It posts the one that it shows as `expectedTotal`. */
export default function SaleTotal({ figures: first, updateLabel, failedText }: SaleTotalProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [figures, setFigures] = useState(first);
  const [state, setState] = useState<"unscripted" | "current" | "busy" | "failed">("unscripted");

  useEffect(() => {
    const form = field.current!.form!;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let asked = false;
    let stale = false;
    // One at a time, since each also saves the form.
    let turn = Promise.resolve();

    async function refresh(): Promise<void> {
      asked = stale = false;
      const answer = await fetchFigures(form).catch(() => undefined);
      // Typing a name asks again, but only what changes the figures makes this answer useless.
      if (stale) return;
      if (answer) setFigures(answer);
      setState(answer ? "current" : "failed");
    }
    function ask(): void {
      if (!asked) timer = setTimeout(() => turn = turn.then(refresh), GATHER_MS);
      asked = true;
    }

    const stop = new AbortController();
    const options = { signal: stop.signal };
    const isIn = ({ target }: Event, selector: string): boolean => !!(target as Element).closest(selector);
    form.addEventListener("input", (event) => {
      stale ||= isIn(event, "[data-priced], [data-amount], [name=payment]");
      if (stale) setState("busy");
      ask();
    }, options);
    form.addEventListener("keydown", (event) => {
      // Enter after a count or a code means "work it out". It must not sell for cash.
      if (event.key === "Enter" && isIn(event, "[data-priced] :is(input, select)")) event.preventDefault();
    }, options);
    setState("current");
    // Something may have been typed before the script arrived.
    ask();
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, []);

  useLayoutEffect(() => {
    for (const element of document.querySelectorAll<HTMLElement>("[data-figure]")) {
      const text = figures.texts[element.dataset.figure!] ?? "";
      if (element.textContent !== text) element.textContent = text;
    }
  }, [figures]);

  const row = ([label, amount]: Line, index: number): JSX.Element => (
    <tr key={index}>
      <th scope="row">{label}</th>
      <td>{amount}</td>
    </tr>
  );
  return (
    <div class="sale-total stack-small" aria-busy={state === "busy"}>
      <input ref={field} type="hidden" name="expectedTotal" value={figures.total} />
      {figures.due !== undefined && <input type="hidden" name="expectedDue" value={figures.due} />}
      <table class="totals">
        <tbody>{figures.lines.map(row)}</tbody>
        <tfoot aria-live="polite" aria-atomic="true">{figures.sums.map(row)}</tfoot>
      </table>
      <p class="error live" role="status">{state === "failed" ? failedText : figures.problem}</p>
      {(state === "unscripted" || state === "failed") && (
        <button type="submit" class="button small" name="intent" value="update">{updateLabel}</button>
      )}
    </div>
  );
}

async function fetchFigures(form: HTMLFormElement): Promise<SaleFigures> {
  const body = new URLSearchParams();
  for (const [name, value] of new FormData(form)) body.append(name, String(value));
  body.set("intent", "figures");
  const response = await fetch(form.action, { method: "POST", body, signal: timeLimit(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`The total answered ${response.status}`);
  return await response.json();
}
