- id: csvcheck
  name: csvcheck
  description: Check CSV and TSV files against their schemas.
  entry: csvcheck --ignore-unrelated
  language: node
  # Schemas and csvcheck.json are passed too, so that changing one rechecks its data.
  files: (?i)\.([ct]sv(\.gz)?|jsonc?|ya?ml)$
  require_serial: true
- id: csvcheck-fix
  name: csvcheck --fix
  description: Mend what is safe to mend in CSV and TSV files, and check the rest.
  entry: csvcheck --ignore-unrelated --fix
  language: node
  files: (?i)\.([ct]sv(\.gz)?|jsonc?|ya?ml)$
  require_serial: true
