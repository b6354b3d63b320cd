-- Empty until the key that signs tickets is first replaced. Until then the only key is in `secrets`.
create table signing_keys (
  number integer primary key,
  -- A private JWK. Mending what a keyboard made of a code takes it, even once it signs no more.
  private_key text not null,
  -- Null if it signed from when it was made.
  signs_from timestamptz,
  distrusted_at timestamptz
);
