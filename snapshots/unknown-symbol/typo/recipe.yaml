steps:
  - unknown-symbol
