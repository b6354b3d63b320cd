import assert from "node:assert/strict";
import { limitIn, replyOf } from "@/lib/mail/smtp_replies.ts";

const REPLIES = {
  quota: [
    "550 5.4.5 Daily user sending quota exceeded. o65sm25351206pga.71 - gsmtp",
    "550-5.4.5 See\n550 5.4.5 https://support.example.org/answer",
    "550 5.7.1 Daily SMTP relay limit exceeded for customer.",
    "454 Throttling failure: Daily message quota exceeded",
    "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException",
    "550 5.1.90 Your message can't be sent",
    "550 5.7.233 Your message can't be sent",
    "451 Authentication failed: Maximum credits exceeded",
    "450 Your account reached its email quota limit. Contact support to increase it.",
    "550 User me@example.org has exceeded its 24-hour sending limit.",
    "550 Sender Hourly Quota Exceeded",
    "550 Domain example.org has exceeded the max emails per hour (100/100) allowed.",
    "554 5.7.1 <ada@example.org>: Recipient address rejected: You have exceeded your Outmail quota.",
  ],
  rate: [
    "454 Throttling failure: Maximum sending rate exceeded",
    "450 4.7.1 Error: too much mail from 192.0.2.1",
    "450 4.7.1 Error: too many recipients from 192.0.2.1",
    "421 4.7.0 Try again later, closing connection.",
    "421 4.4.5 Server busy, try again later.",
    "450 4.2.1 Peak SMTP relay limit exceeded for customer.",
    "421 4.4.2 Message submission rate for this client has exceeded the configured limit",
    "454 4.7.0 Too many login attempts, please try again later.",
    "451 4.7.500 Please try again later",
    "550 5.7.1 Too many messages, slow down",
  ],
  connections: [
    "421 4.7.0 mail.example.org Error: too many connections from 192.0.2.1",
    "432 4.3.2 Concurrent connections limit exceeded.",
    "432 4.3.2 STOREDRV.ClientSubmit; sender thread limit exceeded.",
  ],
  none: [
    "552 5.2.2 The email account that you tried to reach is over quota.",
    "452 4.2.2 Mailbox full",
    "550 Quota exceeded (mailbox for user is full)",
    "554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException",
    "450 4.2.1 The user you are trying to contact is receiving mail too quickly.",
    "550 5.2.251 Sender throttled due to continuous mailbox full errors.",
    "552 5.3.4 Message size exceeds fixed limit",
    "554 5.4.6 Too many hops",
    "450 4.7.1 <ada@example.org>: Recipient address rejected: Greylisted",
    "454 4.7.1 <ada@example.org>: Relay access denied",
    "454 4.7.0 TLS not available due to local problem",
    "454 4.7.0 Temporary authentication failure",
    "421 4.3.0 Temporary System Problem. Try again later",
    "451 Try again later",
    "550 5.1.1 <daily.limit.exceeded@example.org>: User unknown",
    "550 No such user: rate@throttle.example.org",
    "550 5.1.1 Unknown user, see https://example.org/daily-limit",
  ],
};

function refusal(response: string) {
  return Object.assign(new Error(response), { response, responseCode: parseInt(response) });
}

Deno.test("a reply is told to be a quota, a rate limit or neither", () => {
  for (const [limit, replies] of Object.entries(REPLIES)) {
    for (const reply of replies) assert.equal(limitIn(refusal(reply)) ?? "none", limit, reply);
  }
  assert.equal(limitIn(new Error("too many connections in the daily limit")), null);
});

Deno.test("the reply that staff see is one short line, with nobody's address", () => {
  assert.equal(
    replyOf(refusal("550-Not\0 <ada@example.org>\n550 nor bo@example.org")),
    "550-Not … 550 nor …",
  );
  assert.equal(replyOf(refusal("550 ".repeat(1000))).length, 300);
});
