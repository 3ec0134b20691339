steps:
  - missing
