steps:
  - strip-name-argument
