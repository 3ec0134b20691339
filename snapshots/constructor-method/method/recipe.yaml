steps:
  - constructor-method
