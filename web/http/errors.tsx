import { HttpError } from "fresh";
import { renderToString } from "preact-render-to-string";
import { ErrorPage } from "@/components/site/ErrorPage.tsx";
import { DEFAULT_BRAND, getBrand } from "@/lib/brand/brand.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { asRefusal, diskFull } from "@/lib/platform/database_errors.ts";
import type { Ctx } from "./define.ts";
import { pageLanguages } from "./language.ts";
import { type Answer, answerTo, problem } from "./problem.ts";

interface Failure {
  answer: Answer;
  code: string;
  text: Message;
  details?: object;
}

const ROUTING: Record<number, [code: string, text: Message]> = {
  404: ["not_found", msg("There is nothing at this address.")],
  405: ["method_not_allowed", msg("This address does not take that kind of request.")],
};

/** The one place where an error becomes an answer: problem JSON for programs, a page for people. */
export function answerError(ctx: Ctx, error: unknown): Response | Promise<Response> {
  const failure = describe(ctx, error);
  if (failure.code === "disk_full") ctx.state.services.disk.noteRefusal();
  if (failure.code !== "unavailable") return answerFailure(ctx, failure);
  // PostgreSQL stops when it has no room for its log, and all that is seen of that is a lost connection.
  return ctx.state.services.disk.isFull().then((isFull) =>
    answerFailure(ctx, isFull ? describe(ctx, diskFull()) : failure)
  );
}

function answerFailure(ctx: Ctx, { answer, code, text, details }: Failure): Response | Promise<Response> {
  const message = ctx.state.t(text);
  ctx.state.services.metrics.refusals.add(code);
  return /^\/(api\/|webhooks\/|metrics$)/.test(ctx.route ?? ctx.url.pathname)
    ? problem(ctx, answer, code, message, details)
    : errorPage(ctx, answer, message);
}

async function errorPage(ctx: Ctx, answer: Answer, message: string): Promise<Response> {
  const { t } = ctx.state;
  const brand = answer.status < 500
    ? await getBrand(ctx.state.services).catch(() => DEFAULT_BRAND)
    : ctx.state.brand;
  const back = ctx.state.staff
    ? { href: "/admin", label: t("Back to admin") }
    : { href: "/", label: t("See what's on") };
  const languages = pageLanguages({ ...ctx.state, sharedKey: undefined }, ctx.url, ctx.route);
  // Rendered here, outside every layout, because a layout may need what has just failed.
  const html = renderToString(
    <ErrorPage {...{ t, brand, languages, message, back }} status={answer.status} />,
  );
  const headers = { ...answer.headers, "content-type": "text/html; charset=utf-8" };
  return new Response(`<!DOCTYPE html>${html}`, { status: answer.status, headers });
}

function describe(ctx: Ctx, error: unknown): Failure {
  const refusal = asRefusal(error);
  if (refusal) {
    const { fields } = refusal.details;
    return {
      answer: answerTo(refusal),
      code: refusal.code,
      text: refusal.text,
      details: fields
        ? {
          ...refusal.details,
          fields: Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, ctx.state.t(text)])),
        }
        : refusal.details,
    };
  }
  if (error instanceof HttpError && error.status < 500) {
    const [code, text] = ROUTING[error.status] ??
      ["bad_request", msg("The request could not be understood.")];
    return { answer: { status: error.status }, code, text };
  }
  ctx.state.services.log.error("a request failed", { method: ctx.req.method, route: ctx.route, error });
  const text = msg("Something went wrong on our side. Please try again.");
  return { answer: { status: 500 }, code: "internal_error", text };
}
