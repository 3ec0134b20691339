steps:
  - rewrite-signature: { name: kite-land, to: "kite &optional gently" }
