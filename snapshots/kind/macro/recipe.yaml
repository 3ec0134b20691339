steps:
  - kind
