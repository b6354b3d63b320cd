-- A materialized view can only be counted whole. As tables, the figures are counted an event at a time.
alter materialized view report_figures rename to old_report_figures;
create table report_figures as table old_report_figures;
drop materialized view old_report_figures;
create unique index on report_figures (event_id, facet, test_mode, currency, label, tax_percent, at);

alter materialized view add_on_figures rename to old_add_on_figures;
create table add_on_figures as table old_add_on_figures;
drop materialized view old_add_on_figures;
create unique index on add_on_figures (event_id, test_mode, currency, name, tax_percent);

-- What an event's rows were when it was last counted. Null is not known.
create table counted_events (
  event_id integer primary key,
  fingerprint numeric
);
insert into counted_events (event_id) select event_id from report_figures union select event_id from add_on_figures;

-- PostgreSQL's count of writes to the tables that the figures come from.
alter table report_refresh add column writes bigint;
