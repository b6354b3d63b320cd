import { msg, time, verbatim } from "@/lib/i18n/message.ts";
import { type AppleKeys, readAppleKeys, readGoogleKeys, RENEW_WITHIN_MS } from "@/lib/wallet/keys.ts";
import { failing, type HealthCheck, ok, reasonOf, unused, type Verdict } from "../check.ts";

/** Reads the files anew, since a fault in them would stop the next start. */
export const WALLET: HealthCheck = {
  name: "wallet",
  title: msg("Wallet passes"),
  effort: "call",
  async run({ config }) {
    try {
      const [apple, google] = [readAppleKeys(config), await readGoogleKeys(config)];
      if (apple) return judgeExpiry(apple);
      return google ? ok(msg("Google Wallet is offered.")) : unused(msg("None are offered."));
    } catch (error) {
      return failing(
        verbatim(error instanceof Error ? error.message : reasonOf(error)),
        msg("Mend it before the next restart, which it would stop."),
      );
    }
  },
};

function judgeExpiry({ expiry: { setting, at } }: AppleKeys): Verdict {
  const values = { setting, date: time(at, "UTC", "date") };
  const leftMs = at.getTime() - Date.now();
  if (leftMs > RENEW_WITHIN_MS) return ok(msg("{setting} is good until {date}.", values));
  return failing(
    leftMs > 0
      ? msg("{setting} expires on {date}.", values)
      : msg("{setting} expired on {date}, so Apple Wallet is not offered.", values),
    msg("Get a new one from Apple's developer account, put it in the old one's place, and restart Usher."),
  );
}
