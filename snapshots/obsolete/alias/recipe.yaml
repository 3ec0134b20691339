steps:
  - obsolete
