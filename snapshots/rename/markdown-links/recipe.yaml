steps:
  - rename: { from: kite-fly, to: kite-launch }
