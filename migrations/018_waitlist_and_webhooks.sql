-- Of the request that joined. The entry's mails are written in it.
alter table waitlist add column language text not null default 'en';

-- Only mailed. Staff can list an entry's id, and the hold of its offer can lead to an order of other events too.
alter table waitlist add column key uuid not null default gen_random_uuid();

-- Why Usher itself gave the latest attempt up, as a code. `answer` holds what the endpoint or the network said.
alter table webhook_deliveries add column failure text;
