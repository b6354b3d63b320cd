-- A phone number's digits, without the zeros that dialling puts first.
create function phone_digits(phone text) returns text language sql immutable parallel safe as $$
  select ltrim(regexp_replace(phone collate "C", '[^0-9]', '', 'g'), '0')
$$;

-- A search reads only the orders that have these, and an order without them costs the indexes nothing.
create index on orders (number) where phone <> '';
create index on orders (number) where billing is not null;
