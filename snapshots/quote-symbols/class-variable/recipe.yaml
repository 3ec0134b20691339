steps:
  - quote-symbols
