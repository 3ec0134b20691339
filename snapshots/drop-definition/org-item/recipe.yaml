steps:
  - drop-definition: { name: kite-crash }
