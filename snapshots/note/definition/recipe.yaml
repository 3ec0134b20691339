steps:
  - note: { name: kite-reel, reason: it was split into kite-wind and kite-stow }
