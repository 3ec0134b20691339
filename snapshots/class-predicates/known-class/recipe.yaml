steps:
  - class-predicates
