-- An image that is not prepared is as it was uploaded, with the camera's notes in it. It is never served so.
alter table images add column prepared boolean not null default false;

create table image_sizes (
  image_id uuid not null references images on delete cascade,
  -- A width in pixels, or 'print' for the logo in PDFs.
  size text not null,
  content_type text not null,
  bytes bytea not null,
  primary key (image_id, size)
);
