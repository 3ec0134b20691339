steps:
  - initargs-to-slots
