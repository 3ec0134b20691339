steps:
  - example-syntax
