version: 1
name: shapes
description: Every key that version 1 has.
recipes: [shapes.yaml]
steps:
  - use: drift
paths: [doc]
exclude: [doc/old/**]
sources: [lisp]
emacs: false
rules: { signature: off, unknown-symbol: note }
baseline: baseline.json
fill: 70
