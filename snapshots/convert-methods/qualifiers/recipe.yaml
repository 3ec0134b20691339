steps:
  - convert-methods
