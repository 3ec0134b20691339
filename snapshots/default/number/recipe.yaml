steps:
  - default
