steps:
  - slot-options
