-- What the owner set in the admin pages, under the names that the environment uses. Secrets are encrypted.
create table saved_settings (name text primary key, value text not null);
