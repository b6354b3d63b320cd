-- When the guest went out, while they are out. `admitted_at` stays the time of their first entry.
alter table tickets add column left_at timestamptz;
alter table scans add column outward boolean not null default false;

-- What an order has of one event, where its tickets are to be picked up at the box office.
create table collections (
  event_id integer not null,
  order_id uuid not null,
  collected_at timestamptz,
  primary key (order_id, event_id),
  foreign key (order_id, event_id) references order_parts (order_id, event_id) on delete cascade
);
create index on collections (event_id);

call audit_table('tickets', kind => 'ticket', event => 'event_id', operations => '{insert,update}',
  subject => $$concat_ws(' ', (select reference || ',' from orders where id = r.order_id),
    section, nullif(r."row", ''), nullif(r.number, ''))$$,
  shown => 'status, (select amount from lines l where (l.order_id, l.number) = (r.order_id, r.line)) as price,
    price_name as concession, void_reason, admitted_at, left_at',
  masked => 'holder_name, holder_email');
