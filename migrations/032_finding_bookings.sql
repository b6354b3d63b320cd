-- A phone number's digits, without the zeros that dialling puts first.
create function phone_digits(phone text) returns text language sql immutable parallel safe as $$
  select ltrim(regexp_replace(phone collate "C", '[^0-9]', '', 'g'), '0')
$$;

-- A search reads only the orders that have these, and an order without them costs the indexes nothing.
create index on orders (number) where phone <> '';
create index on orders (number) where billing is not null;

-- A deposit that is moved or kept makes entries that add up to nothing, so the log shows one side of them.
create or replace function audit_money() returns trigger language plpgsql as $$
begin
  perform audit_entry('created', 'money', (select reference from orders where id = order_id), event_id,
    jsonb_build_array(jsonb_build_object('field', 'reason', 'new', kind),
      jsonb_build_object('field', 'amount', 'new', coalesce(nullif(sum(amount), 0), sum(share))),
      jsonb_build_object('field', 'payment', 'new', method)))
  from new_rows where kind not in ('moved', 'kept') or share > 0 group by order_id, event_id, kind, method;
  return null;
end $$;
