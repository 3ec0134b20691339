steps:
  - key
