alter table events add column keep_companion_seats boolean not null default false;
alter table shows add column keep_companion_seats boolean not null default false;

call audit_also('events', 'keep_companion_seats');
