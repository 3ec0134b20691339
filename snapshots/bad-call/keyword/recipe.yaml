steps:
  - bad-call
