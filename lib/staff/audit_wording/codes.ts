import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";

/** The fields whose values are codes, and the words for each code. */
export const CODES: Record<string, Record<string, Message>> = {
  payment: {
    cash: msg("cash"),
    terminal: msg("terminal"),
    complimentary: msg("complimentary"),
    collection: msg("on collection"),
    invoice: msg("on invoice"),
    link: msg("payment link"),
    elsewhere: msg("paid elsewhere"),
    exchange: msg("exchange"),
    free: msg("free"),
    gift_card: msg("gift card"),
    offline: msg("offline"),
    stripe: verbatim("Stripe"),
    test: msg("test"),
  },
  reason: {
    dispute: msg("dispute"),
    dispute_won: msg("dispute won"),
    exchange: msg("exchange"),
    kept: msg("kept by the venue"),
    moved: msg("deposit moved"),
    payment: msg("payment"),
    provider_refund: msg("provider refund"),
    provider_refund_failed: msg("provider refund failed"),
    refund: msg("refund"),
    refund_failed: msg("refund failed"),
  },
  role: {
    door: msg("door"),
    box_office: msg("box office"),
    manager: msg("manager"),
    owner: msg("owner"),
  },
  status: {
    cancelled: msg("cancelled"),
    done: msg("done"),
    draft: msg("draft"),
    failed: msg("failed"),
    on_sale: msg("on sale"),
    paid: msg("paid"),
    paused: msg("paused"),
    pending: msg("pending"),
    queued: msg("queued"),
    refunded: msg("refunded"),
    sent: msg("sent"),
    to_hand_back: msg("to hand back"),
    valid: msg("valid"),
    void: msg("void"),
  },
  void_reason: {
    dropped: msg("dropped"),
    exchanged: msg("exchanged"),
    refunded: msg("refunded"),
    reseated: msg("reseated"),
    transferred: msg("transferred"),
    unpaid: msg("unpaid"),
  },
};

/** What `event_titles` gives in place of titles. */
export const EVENT_SCOPES = new Map([["All", msg("All")], ["None", msg("None")]]);
