steps:
  - signature
