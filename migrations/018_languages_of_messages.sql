-- Of the request that joined. The entry's mails are written in it.
alter table waitlist add column language text not null default 'en';

-- Why Usher itself gave the latest attempt up, as a code. `answer` holds what the endpoint or the network said.
alter table webhook_deliveries add column failure text;
