-- A list of messages with their values, so that each reader sees the warnings in their own language.
alter table plan_previews alter column warnings type json using to_json(warnings);

-- A finished sentence becomes a message that shows it as it is.
update plan_previews set warnings = (
  select coalesce(
    json_agg(json_build_object('id', '{value}', 'values', json_build_object('value', sentence)) order by place),
    '[]')
  from json_array_elements_text(warnings) with ordinality as stored (sentence, place));
