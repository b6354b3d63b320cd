import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import { fault, type Finding, good, warning } from "@/lib/platform/trial.ts";
import type { Parcel } from "./mime.ts";
import { SmtpConnection, type SmtpServer, smtpServer } from "./smtp_connection.ts";
import { limitIn, replyOf, type SmtpError } from "./smtp_replies.ts";

/** Connects and signs in, past the pool and its breaker, and sends `parcel` if there is one. It never throws. */
export async function tryMailServer(config: Config, parcel?: Parcel): Promise<Finding> {
  if (!config.SMTP_URL) return warning(msg("No mail server is connected, so no mail goes out."));
  const server = smtpServer(config.SMTP_URL);
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), config.OUTSIDE_TIMEOUT_MS * (parcel ? 2 : 1));
  try {
    const connection = await SmtpConnection.open(server, config, timeout.signal);
    timeout.signal.addEventListener("abort", () => connection.close());
    await Promise.resolve(parcel && connection.send(parcel)).finally(() => connection.quit());
    const host = server.host ?? "";
    return good(
      parcel
        ? msg("{host} took a test mail for {to}. See that it arrives, and not as spam.", {
          host,
          to: parcel.envelope.to[0],
        })
        : msg("{host} answers, and lets Usher in.", { host }),
    );
  } catch (error) {
    return fault(explain(error as SmtpError, server, timeout.signal.aborted));
  } finally {
    clearTimeout(timer);
  }
}

function explain(error: SmtpError & { command?: string }, server: SmtpServer, timedOut: boolean): Message {
  const said = replyOf({ ...error, response: error.response ?? error.message });
  const values = {
    host: server.host ?? "",
    port: String(server.port || (server.secure ? 465 : 587)),
    reply: server.auth?.pass ? said.replaceAll(server.auth.pass, "…") : said,
  };
  const cause = `${error.code} ${error.response ? "" : error.message}`;
  if (/ENOTFOUND|EAI_AGAIN|EDNS/.test(cause)) {
    return msg("No server is called {host}. Check the spelling of its name.", values);
  }
  if (/ECONNREFUSED|E(HOST|NET)UNREACH/.test(cause)) {
    return msg(
      "Nothing answers at {host} on port {port}. Check the name and the port, and that the server is running.",
      values,
    );
  }
  if (timedOut || /ETIMEDOUT/.test(cause)) {
    return msg(
      "{host} did not answer in time on port {port}. Port 465 needs TLS, and 587 STARTTLS. Some hosting companies block mail ports until asked.",
      values,
    );
  }
  if (/certificate|CERT_|UnknownIssuer|NotValidForName/i.test(cause)) {
    return msg(
      "The certificate of {host} cannot be trusted ({reply}). Use the name that your mail provider gives for the server.",
      values,
    );
  }
  if (/TLS|SSL|corrupt message|InvalidContentType/i.test(cause) || (server.secure && /ESOCKET/.test(cause))) {
    return msg(
      "{host} does not offer this kind of encryption on port {port}. Port 465 usually has TLS, and 587 STARTTLS.",
      values,
    );
  }
  if (limitIn(error)) {
    return msg("{host} says that a sending limit is reached: {reply}. Try again later.", values);
  }
  if (error.code === "EAUTH") {
    return msg(
      "{host} refused the user name or the password: {reply}. Many providers want an app password, not the one for reading mail.",
      values,
    );
  }
  if (error.responseCode === 530) {
    return msg("{host} wants a user name and a password, over an encrypted connection: {reply}.", values);
  }
  if (error.command === "MAIL FROM") {
    return msg("{host} refused the sender: {reply}. Send from an address that this account may use.", values);
  }
  if (error.command === "RCPT TO") {
    return msg(
      "{host} refused the recipient: {reply}. Check that this account may send to any address.",
      values,
    );
  }
  return msg("{host} could not be used: {reply}. Check the settings against your mail provider's.", values);
}
