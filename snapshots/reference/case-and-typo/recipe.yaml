steps:
  - reference
