-- The buyer changed the address, not staff, so no customer's record may change with it.
alter table orders_to_link add column by_buyer boolean not null default false;
