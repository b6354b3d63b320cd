export type SmtpError = Error & { code?: string; response?: string; responseCode?: number };

/** The account has sent all that it may in a period, or it sends too fast, or over too many connections. */
export type Limit = "quota" | "rate" | "connections";

const SERVICE_CLOSING = 421;

// Providers agree on neither codes nor words. RFC 3463 has X.4.5 for congestion, which Gmail gives as 5.4.5 for
// its daily limit, and X.2.1 and X.2.2 for a recipient's mailbox. The other codes are Exchange Online's.
const QUOTA_STATUS = /^5\.(4\.5|1\.90|7\.23[23])$/;
const QUOTA_WORDS = [
  /\b(daily|hourly|monthly|24.hour|per (day|hour|month)|today)\b.*\b(quota|limit|exceed|reached)/,
  /\b(quota|limit|exceed|reached|too many).*\b(daily|hourly|monthly|24.hour|per (day|hour|month)|today)\b/,
  /\b(sending|sender|message|email|relay|submission) ?quota|credits exceeded|exceeded your \S+ quota/,
];
const RATE_WORDS =
  /too (many|much) (mail|e-?mails|messages|connections|concurrent|requests|login|recipients from)|too (fast|quickly)|\brate\b|rate.?limit|throttl|slow down|(thread|connections?|relay) limit|server busy/;
const MAILBOX_STATUS = /^\d\.2\.[123]$/;
const MAILBOX_WORDS = /mailbox (is )?(full|quota)|over.?quota|user you are trying|continuous/;
/** What else X.7.X is given for, where sending more slowly would not help. */
const POLICY_WORDS =
  /gr[ae]y.?list|rejected|denied|tls|authenticat|helo|whitelist|spf|dkim|dmarc|unavailable/;

/** Null unless the reply says that the sender as a whole has met a limit. */
export function limitIn(error: SmtpError): Limit | null {
  const code = error.responseCode ?? 0;
  if (code < 400) return null;
  const text = replyOf(error).toLowerCase();
  const status = /^\d{3}[ -]#?(\d\.\d+\.\d+)/.exec(text)?.[1] ?? "";
  if (QUOTA_STATUS.test(status)) return "quota";
  if (MAILBOX_WORDS.test(text)) return null;
  // Gmail's relay gives its peak limit under a mailbox's code.
  if (MAILBOX_STATUS.test(status) && !text.includes("relay limit")) return null;
  if (QUOTA_WORDS.some((words) => words.test(text))) return "quota";
  const byCode = /^4\.(7\.|4\.5$)/.test(status) && !POLICY_WORDS.test(text);
  if (!byCode && !RATE_WORDS.test(text)) return null;
  return /connections|connection limit|thread limit/.test(text) ? "connections" : "rate";
}

/** Without addresses and links: a buyer chooses their address, and must not put words in the server's mouth. */
export function replyOf({ response = "" }: SmtpError): string {
  return response.slice(0, 1000).replace(/<[^>]*>|\S+@\S+|https?:\S+/g, "…").replace(/[\s\p{C}]+/gu, " ")
    .slice(0, 300).toWellFormed();
}

/** A full or unknown mailbox says nothing of the server's health. */
export function concernsOneMail({ code, responseCode }: SmtpError): boolean {
  return (code === "EENVELOPE" || code === "EMESSAGE") && responseCode !== SERVICE_CLOSING;
}
