import type { Check } from "./check.ts";

/** Going live deletes test orders, and leaves the test cards that paid for them as they were. */
const IS_WHOLE =
  `not c.test_mode or exists (select from payments where id = e.payment_id and not incomplete)`;

export const GIFT_CARD_CHECKS: Check[] = [{
  invariant: 6,
  rule: "a gift card's balance is never negative, and is what was put on it less what it has paid",
  query: `
    select format('gift card %s has %s, and its history adds up to %s', c.id, balance, coalesce(total, 0)) as finding
    from gift_cards c
    left join (select card_id, sum(amount) as total from gift_card_entries group by 1) as e on e.card_id = c.id
    where balance < 0 or balance <> coalesce(total, 0)`,
}, {
  invariant: 6,
  rule: "what a gift card has paid and had back is what the ledger says",
  query: `
    with on_cards as (
      select payment_id, min(card_id) as card_id, max(card_id) as last_card_id, -sum(e.amount) as paid, bool_and(${IS_WHOLE}) as whole
      from gift_card_entries e join gift_cards c on c.id = e.card_id where kind in ('spent', 'returned') group by 1
    ), in_ledger as (
      select p.id as payment_id, (select sum(amount) from ledger where order_id = any(p.order_ids) and payment_id = p.id) as paid,
        (select reference from orders where id = any(p.order_ids) order by number limit 1) as reference
      from payments p where method = 'gift_card'
    )
    select format('gift card %s has paid %s of order %s, and the ledger says %s', coalesce(card_id::text, '(none)'),
      coalesce(c.paid, 0), coalesce(reference, '(none)'), coalesce(l.paid, 0)) as finding
    from on_cards c full join in_ledger l using (payment_id)
    where coalesce(whole, true) and (c.paid is distinct from l.paid or card_id <> last_card_id)`,
}, {
  invariant: 6,
  rule: "credit on gift cards is what was refunded that way",
  query: `
    select format('order %s: %s was refunded as credit, and its gift cards got %s', reference, sum(refunded), sum(credited)) as finding
    from (
      select r.order_id, r.amount as refunded, 0 as credited from refunds r join payments p on p.id = r.payment_id
      where r.method = 'gift_card' and p.method <> 'gift_card'
      union all
      select order_id, 0, amount from gift_card_entries where kind = 'credit'
    ) as both_sides join orders o on o.id = order_id
    group by o.id having sum(refunded) > sum(credited) or (sum(refunded) < sum(credited) and not o.test_mode)`,
}, {
  invariant: 6,
  rule: "a gift card that was bought holds what was paid for it, and nothing until then",
  query: `
    select format('order %s, line %s: %s was paid for a gift card, which got %s', o.reference, l.number, paid, got) as finding
    from lines l join orders o on o.id = l.order_id, lateral (
      select coalesce(sum(share), 0) as paid from ledger
      where (order_id, line) = (l.order_id, l.number) and kind not in ('dispute', 'dispute_won') and o.paid_at is not null
    ) as bought, lateral (
      select coalesce(sum(e.amount), 0) as got from gift_cards c join gift_card_entries e on e.card_id = c.id
      where (c.order_id, c.line) = (l.order_id, l.number) and e.kind in ('bought', 'purchase_refunded')
    ) as filled
    where l.kind = 'gift_card' and paid <> got`,
}, {
  invariant: 6,
  rule: "a gift card pays only in its own currency and mode, and never for another",
  query: `
    select format('gift card %s has paid for order %s', c.id, o.reference) as finding
    from gift_card_entries e join gift_cards c on c.id = e.card_id join orders o on o.id = e.order_id
    where e.kind = 'spent' and ((c.currency, c.test_mode) <> (o.currency, o.test_mode)
      or exists (select from lines where order_id = o.id and kind = 'gift_card'))`,
}];
